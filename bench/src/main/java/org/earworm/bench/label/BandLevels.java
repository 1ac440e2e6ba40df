package org.earworm.bench.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A spectrogram max-pooled into bands about a semitone wide, with the spectral flux between frames.
 * As in SuperFlux (Böck and Widmer, 2013, "Maximum Filter Vibrato Suppression for Onset
 * Detection"), each band is compared with the maximum of itself and its neighbours in an earlier
 * frame, so vibrato does not look like an onset.
 */
final class BandLevels {
  /**
   * The edges of four frequency registers: fundamental, first formant, second formant and
   * consonants.
   */
  private static final float[] REGISTER_HERTZ = {Spectrogram.LOWEST_HERTZ, 400, 1000, 2300, 7000};

  static final int REGISTERS = REGISTER_HERTZ.length - 1;

  private static final float MIN_BAND_HERTZ = 24;
  private static final float BAND_RATIO = 1.06f;
  private static final int LAG_FRAMES = 3;

  private final float[][] levels;
  private final int[] firstBand = new int[REGISTERS + 1];

  BandLevels(Spectrogram spectrogram) {
    List<Integer> edges = new ArrayList<>();
    float hertz = REGISTER_HERTZ[0];
    for (int register = 1; register <= REGISTERS; register++) {
      while (hertz < REGISTER_HERTZ[register]) {
        edges.add(spectrogram.bin(hertz));
        hertz = Math.max(hertz + MIN_BAND_HERTZ, hertz * BAND_RATIO);
      }
      firstBand[register] = edges.size();
    }
    edges.add(spectrogram.bin(hertz));
    int[] bins = edges.stream().mapToInt(Integer::intValue).toArray();
    levels = new float[spectrogram.frames()][];
    Arrays.parallelSetAll(levels, frame -> maxPool(spectrogram.spectrum(frame), bins));
  }

  private static float[] maxPool(float[] spectrum, int[] edges) {
    float[] bands = new float[edges.length - 1];
    for (int band = 0; band < bands.length; band++) {
      float loudest = Spectrogram.FLOOR_DECIBELS;
      for (int bin = edges[band]; bin < Math.min(edges[band + 1], spectrum.length); bin++) {
        loudest = Math.max(loudest, spectrum[bin]);
      }
      bands[band] = loudest;
    }
    return bands;
  }

  /** Returns the level of a register's loudest band. */
  float level(int frame, int register) {
    float loudest = Spectrogram.FLOOR_DECIBELS;
    for (int band = firstBand[register]; band < firstBand[register + 1]; band++) {
      loudest = Math.max(loudest, levels[frame][band]);
    }
    return loudest;
  }

  /**
   * Returns the mean level increase of a register's bands around a frame, ignoring levels below the
   * floor.
   */
  float rise(int frame, int register, float floor) {
    return flux(
        frame + 1, frame + 1 - LAG_FRAMES, firstBand[register], firstBand[register + 1], floor);
  }

  /**
   * Returns the mean level decrease of all bands around a frame, ignoring levels below the floor.
   */
  float fall(int frame, float floor) {
    return flux(frame + 1 - LAG_FRAMES, frame + 1, 0, firstBand[REGISTERS], floor);
  }

  private float flux(int frame, int otherFrame, int fromBand, int toBand, float floor) {
    float[] bands = levels[Math.max(0, Math.min(levels.length - 1, frame))];
    float[] reference = levels[Math.max(0, Math.min(levels.length - 1, otherFrame))];
    float sum = 0;
    for (int band = fromBand; band < toBand; band++) {
      if (bands[band] > floor) {
        float neighbourMax =
            Math.max(
                reference[Math.max(0, band - 1)],
                reference[Math.min(reference.length - 1, band + 1)]);
        sum += Math.max(0, bands[band] - Math.max(floor, Math.max(reference[band], neighbourMax)));
      }
    }
    return sum / (toBand - fromBand);
  }
}
