package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.pack.RecordingFeatures;

/**
 * What a mix says for each pitch class of a query, in each of its frames. docs/recordings.md says
 * how the constants were chosen.
 *
 * @param rows the log-likelihood ratio of each class, and last of a pause, in units
 * @param warpCost what a step that is not diagonal costs, in units
 */
@SuppressWarnings("ArrayRecordComponent") // Read by the hot loop; never compared.
record ChromaEvidence(int[][] rows, int warpCost) {
  /** Scores are integers, for speed. */
  static final int UNITS_PER_NAT = 100;

  private static final int WARP_COST = 70;

  /** What a spectrum's strongest class is worth, which puts it on the scale of a salience map. */
  private static final int SPECTRUM_PEAK = 167;

  /** The cost of a query's pause where the song has a lead for certain. */
  private static final int PAUSE_COST = 50;

  /** How a singer's pitch spreads over the classes around the song's. */
  private static final float[] SPREAD = {0.06f, 0.24f, 0.4f, 0.24f, 0.06f};

  /** The share of a query that is unrelated to its song. */
  private static final float OUTLIER_SHARE = 0.2f;

  /** How likely a voiced frame of the query is where no lead was heard, against chance. */
  private static final float UNHEARD_RATIO = 0.6f;

  private static final int STEPS_PER_RATIO = 64;
  private static final int[] LOG_RATIOS =
      IntStream.rangeClosed(0, Chroma.CLASSES * STEPS_PER_RATIO)
          .map(
              step ->
                  (int)
                      Math.round(
                          UNITS_PER_NAT
                              * Math.log(
                                  OUTLIER_SHARE + (1.0 - OUTLIER_SHARE) * step / STEPS_PER_RATIO)))
          .toArray();

  /** Reads a mix's salience map, or the spectra that index format 1 has in its place. */
  static ChromaEvidence of(RecordingFeatures mix) {
    return mix.chroma().isSalience()
        ? new ChromaEvidence(ofSalience(mix.chroma()), WARP_COST)
        : new ChromaEvidence(
            ofSpectra(mix.chroma().withLeadEmphasised(mix.contour())), SPECTRUM_PEAK / 10);
  }

  private static int[][] ofSpectra(Chroma spectra) {
    int[][] rows = new int[Chroma.CLASSES + 1][spectra.frames()];
    for (int frame = 0; frame < spectra.frames(); frame++) {
      for (int pitchClass = 0; pitchClass < Chroma.CLASSES; pitchClass++) {
        rows[pitchClass][frame] =
            spectra.strength(frame, pitchClass) * SPECTRUM_PEAK / Chroma.MAX_STRENGTH;
      }
    }
    return rows;
  }

  private static int[][] ofSalience(Chroma salience) {
    int[][] rows = new int[Chroma.CLASSES + 1][salience.frames()];
    float[] spread = new float[Chroma.CLASSES];
    for (int frame = 0; frame < salience.frames(); frame++) {
      Arrays.fill(spread, 0);
      float heard = 0;
      for (int pitchClass = 0; pitchClass < Chroma.CLASSES; pitchClass++) {
        float probability = salience.strength(frame, pitchClass) / (float) Chroma.MAX_STRENGTH;
        heard += probability;
        for (int i = 0; probability > 0 && i < SPREAD.length; i++) {
          spread[(pitchClass + i + Chroma.CLASSES - SPREAD.length / 2) % Chroma.CLASSES] +=
              probability * SPREAD[i];
        }
      }
      float unheard = UNHEARD_RATIO * Math.max(0, 1 - heard);
      for (int pitchClass = 0; pitchClass < Chroma.CLASSES; pitchClass++) {
        float ratio = Chroma.CLASSES * spread[pitchClass] + unheard;
        rows[pitchClass][frame] =
            LOG_RATIOS[Math.min(LOG_RATIOS.length - 1, (int) (ratio * STEPS_PER_RATIO + 0.5f))];
      }
      rows[Chroma.CLASSES][frame] = (int) (-PAUSE_COST * heard);
    }
    return rows;
  }
}
