package org.earworm.audio.salience;

import java.util.Arrays;
import org.earworm.audio.salience.Filterbank.PowerSpectra;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.ParallelBlocks;

/** The magnitudes of a {@link Filterbank}'s bands, and a short-term level, every 20 ms. */
public final class LogSpectrum {
  static final int FRAMES_PER_SECOND = 50;
  static final int BANDS_PER_SEMITONE = 2;
  static final int LOWEST_SEMITONES = 33;
  static final int BANDS = 153;

  /** A short window that resolves the dip between repeated notes, which the long window smears. */
  private static final double SHORT_WINDOW_SECONDS = 0.016;

  private final float[][] bands;
  private final float[] shortLevels;

  public LogSpectrum(NormalisedSignal signal) {
    Filterbank filterbank = new Filterbank(signal.rate());
    bands = new float[filterbank.frames(signal.samples())][];
    shortLevels = new float[2 * bands.length];
    ParallelBlocks.inParallel(
        bands.length, 64, (from, to) -> analyse(signal, filterbank, from, to));
  }

  /** Joins frames that have been analysed. There are two short levels for each. */
  LogSpectrum(float[][] bands, float[] shortLevels) {
    this.bands = bands;
    this.shortLevels = shortLevels;
  }

  private void analyse(NormalisedSignal signal, Filterbank filterbank, int from, int to) {
    float[] shortWindow = Filterbank.hann(SHORT_WINDOW_SECONDS * signal.rate());
    float[] shortBuffer = new float[shortWindow.length];
    Filterbank.PowerSpectra spectra = filterbank.new PowerSpectra(signal.samples());
    double hop = signal.rate() / FRAMES_PER_SECOND;
    for (int frame = from; frame < to; frame++) {
      for (int half = 2 * frame; half < 2 * frame + 2; half++) {
        signal.applyWindow((int) (half * hop / 2), shortWindow, shortBuffer);
        float energy = 0;
        for (float sample : shortBuffer) {
          energy += sample * sample;
        }
        shortLevels[half] = (float) Math.sqrt(energy * shortWindow.length / 3);
      }
      bands[frame] = filterbank.bands(spectra.at(frame));
    }
  }

  /** Returns up to so many of the first frames. */
  LogSpectrum opening(int frames) {
    return frames >= bands.length
        ? this
        : new LogSpectrum(Arrays.copyOf(bands, frames), shortLevels);
  }

  int frames() {
    return bands.length;
  }

  /** Returns a frame's magnitudes. Do not modify the array. */
  float[] bands(int frame) {
    return bands[frame];
  }

  /** Returns the amplitude in the 16 ms around a frame's centre (0), or 10 ms later (1). */
  float shortLevel(int frame, int half) {
    return shortLevels[2 * frame + half];
  }
}
