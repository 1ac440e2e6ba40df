package org.earworm.bench.label;

import be.tarsos.dsp.util.fft.FloatFFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;
import org.earworm.audio.spectrum.Decibels;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.ParallelBlocks;
import org.earworm.melody.contour.PitchTrack;

/**
 * A short-time Fourier transform with a 64 ms Hann window centred on each frame of a {@link
 * PitchTrack}. Window lengths are in seconds and levels are in decibels relative to the peak
 * sample, so results do not depend on sample rate or gain.
 */
public final class Spectrogram {
  /** The level reported for a frequency outside the recording's range. */
  public static final float FLOOR_DECIBELS = -120;

  /** Long enough to resolve the harmonics of E2, and short enough to follow a sung glide. */
  private static final double WINDOW_SECONDS = 0.064;

  /** A short window that resolves the dip between repeated notes, which the long window smears. */
  private static final double SHORT_WINDOW_SECONDS = 0.016;

  private static final float USUAL_RANGE_DECIBELS = 12;
  private static final float MAX_BURST_DECIBELS = 24;

  private static final int FRAMES_PER_BLOCK = 128;

  /** Rumble below this frequency is ignored for both pitch and frame levels. */
  public static final float LOWEST_HERTZ = 60;

  private final float[][] spectra;
  private final float[] levels;
  private final float[] shortWindowLevels;
  private final float binsPerHertz;
  private final float loudLevel;
  private final boolean silent;

  /** Analyses the samples, and may overwrite them. */
  public static Spectrogram of(float[] samples, int sampleRate) {
    return new Spectrogram(NormalisedSignal.of(samples, sampleRate));
  }

  public Spectrogram(NormalisedSignal signal) {
    silent = signal.isSilent();
    double rate = signal.rate();
    int fftSize = Integer.highestOneBit(2 * (int) Math.round(WINDOW_SECONDS * rate) - 1);
    binsPerHertz = (float) (fftSize / rate);
    int frames = (int) (signal.samples().length * (double) PitchTrack.FRAMES_PER_SECOND / rate);
    spectra = new float[frames][];
    levels = new float[frames];
    shortWindowLevels = new float[frames];
    ParallelBlocks.inParallel(
        frames, FRAMES_PER_BLOCK, (from, to) -> analyse(signal, fftSize, from, to));
    loudLevel = frames == 0 ? FLOOR_DECIBELS : loudLevel(levels.clone());
  }

  /**
   * Returns the level exceeded by the loudest tenth of the frames, or the loudest second if that is
   * shorter. The result is lowered if it is far above the level of the loudest third (at most four
   * seconds), so that a cough or a beep does not mask a quiet hum.
   */
  private static float loudLevel(float[] levels) {
    Arrays.sort(levels);
    float burstLevel = levels[Math.max(levels.length * 9 / 10, levels.length - 100)];
    float sustainedLevel = levels[Math.max(levels.length * 2 / 3, levels.length - 400)];
    return Math.max(
        burstLevel - MAX_BURST_DECIBELS,
        Math.min(burstLevel, sustainedLevel + USUAL_RANGE_DECIBELS));
  }

  private void analyse(NormalisedSignal signal, int fftSize, int fromFrame, int toFrame) {
    double rate = signal.rate();
    float[] window = new HannWindow().generateCurve((int) Math.round(WINDOW_SECONDS * rate));
    float[] shortWindow =
        new HannWindow().generateCurve((int) Math.round(SHORT_WINDOW_SECONDS * rate));
    float[] buffer = new float[fftSize];
    FloatFFT fft = new FloatFFT(fftSize);
    float fullScale = 16f / ((float) window.length * window.length);
    int lowestBin = bin(LOWEST_HERTZ);
    for (int frame = fromFrame; frame < toFrame; frame++) {
      int centre = (int) (frame * rate / PitchTrack.FRAMES_PER_SECOND);
      signal.applyWindow(centre, shortWindow, buffer);
      shortWindowLevels[frame] = Decibels.ofPower(meanSquare(buffer, shortWindow.length));
      signal.applyWindow(centre, window, buffer);
      fft.realForward(buffer);
      float[] spectrum = new float[fftSize / 2];
      float total = 0;
      spectrum[0] = FLOOR_DECIBELS;
      for (int bin = 1; bin < spectrum.length; bin++) {
        float real = buffer[2 * bin];
        float imaginary = buffer[2 * bin + 1];
        float power = fullScale * (real * real + imaginary * imaginary);
        spectrum[bin] = Decibels.ofPower(power);
        total += bin >= lowestBin ? power : 0;
      }
      spectra[frame] = spectrum;
      levels[frame] = Decibels.ofPower(total * window.length / fftSize);
    }
  }

  private static float meanSquare(float[] values, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i] * values[i];
    }
    return sum / count;
  }

  public boolean isSilent() {
    return silent || frames() == 0;
  }

  public int frames() {
    return spectra.length;
  }

  /**
   * Returns the level of each bin in a frame, clamping the frame index. Do not modify the array.
   */
  public float[] spectrum(int frame) {
    return spectra[Math.max(0, Math.min(spectra.length - 1, frame))];
  }

  /** Returns the bin nearest to a frequency. It may be past the end of a spectrum. */
  public int bin(float hertz) {
    return (int) (hertz * binsPerHertz + 0.5f);
  }

  public float hertz(float bin) {
    return bin / binsPerHertz;
  }

  /** Returns the level at a frequency: the higher of the two surrounding bins of the spectrum. */
  public float levelAt(float[] spectrum, float hertz) {
    int bin = (int) (hertz * binsPerHertz);
    if (bin + 1 >= spectrum.length) {
      return FLOOR_DECIBELS;
    }
    return spectrum[bin] > spectrum[bin + 1] ? spectrum[bin] : spectrum[bin + 1];
  }

  /** Returns the total level of a frame. */
  public float level(int frame) {
    return levels[frame];
  }

  /** Returns the level of the 16 ms around a frame. */
  public float shortWindowLevel(int frame) {
    return shortWindowLevels[frame];
  }

  /** Returns the typical level of the loud frames, a reference that discounts short bursts. */
  public float loudLevel() {
    return loudLevel;
  }
}
