package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.earworm.melody.contour.LeadSalience;

/**
 * What a mix says for each pitch class of a query, in each of its frames.
 * docs/internals/recordings.md says how the constants were chosen.
 */
final class ChromaEvidence {
  /** Scores are integers, for speed. */
  static final int UNITS_PER_NAT = 100;

  /** What a step that is not diagonal costs, in units. */
  static final int WARP_COST = 70;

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
      IntStream.rangeClosed(0, LeadSalience.CLASSES * STEPS_PER_RATIO)
          .map(
              step ->
                  (int)
                      Math.round(
                          UNITS_PER_NAT
                              * Math.log(
                                  OUTLIER_SHARE + (1.0 - OUTLIER_SHARE) * step / STEPS_PER_RATIO)))
          .toArray();

  private ChromaEvidence() {}

  /** Returns the log-likelihood ratio of each class, and last of a pause, in units. */
  static int[][] rows(LeadSalience salience) {
    int[][] rows = new int[LeadSalience.CLASSES + 1][salience.frames()];
    float[] spread = new float[LeadSalience.CLASSES];
    for (int frame = 0; frame < salience.frames(); frame++) {
      Arrays.fill(spread, 0);
      float heard = 0;
      for (int pitchClass = 0; pitchClass < LeadSalience.CLASSES; pitchClass++) {
        float probability =
            salience.strength(frame, pitchClass) / (float) LeadSalience.MAX_STRENGTH;
        heard += probability;
        for (int i = 0; probability > 0 && i < SPREAD.length; i++) {
          spread[
                  (pitchClass + i + LeadSalience.CLASSES - SPREAD.length / 2)
                      % LeadSalience.CLASSES] +=
              probability * SPREAD[i];
        }
      }
      float unheard = UNHEARD_RATIO * Math.max(0, 1 - heard);
      for (int pitchClass = 0; pitchClass < LeadSalience.CLASSES; pitchClass++) {
        float ratio = LeadSalience.CLASSES * spread[pitchClass] + unheard;
        rows[pitchClass][frame] =
            LOG_RATIOS[Math.min(LOG_RATIOS.length - 1, (int) (ratio * STEPS_PER_RATIO + 0.5f))];
      }
      rows[LeadSalience.CLASSES][frame] = (int) (-PAUSE_COST * heard);
    }
    return rows;
  }
}
