package org.earworm.ranking.align;

import java.util.Arrays;

/**
 * What a song's note costs at each pitch class, where several sound in the query. Values are in
 * {@link FixedPoint} units.
 *
 * @param classes the {@link #LIKELY} likeliest, each as a pitch within the lowest octave
 * @param otherCost that of every other class
 */
@SuppressWarnings("ArrayRecordComponent") // Used directly by the hot loop; never compared.
public record PitchClassCosts(short[] classes, short[] costs, short otherCost) {
  public static final int LIKELY = 4;
  public static final int OCTAVE = 12 * FixedPoint.PER_SEMITONE;

  /** Returns the cost for each semitone of three octaves, from the one below the lowest. */
  int[] table() {
    int[] table = new int[36];
    Arrays.fill(table, otherCost);
    for (int rank = 0; rank < LIKELY; rank++) {
      for (int at = classes[rank] / FixedPoint.PER_SEMITONE; at < table.length; at += 12) {
        table[at] = costs[rank];
      }
    }
    return table;
  }
}
