package org.earworm.ranking.align;

import java.util.Arrays;
import java.util.List;

/**
 * A query precomputed for alignment. Row {@code i} holds the moves that end at query onset {@code i
 * + 1}.
 */
public record QueryProfile(
    List<List<AlignmentMove>> rows, StartCosts start, TargetEncoder encoder) {
  /**
   * The maximum number of onsets used; later ones are ignored. This is about a minute of singing,
   * and keeps scores within 16 bits.
   */
  public static final int MAX_ROWS = 160;

  /**
   * The options for starting an alignment.
   *
   * @param anyKey whether the first note sets the key offset; otherwise the offset is zero
   * @param halvings how many times to halve the cost of starting inside a song or a phrase
   */
  public record StartCosts(boolean anyKey, int halvings) {
    static final StartCosts AUDIO = new StartCosts(true, 0);

    /** Symbolic queries are nearly exact, so the start position only breaks ties. */
    static final StartCosts SYMBOLIC = new StartCosts(true, 3);
  }

  public QueryProfile {
    if (rows.isEmpty() || rows.size() > MAX_ROWS) {
      throw new IllegalArgumentException(
          "rows must be from 1 to " + MAX_ROWS + ", not " + rows.size());
    }
  }

  /**
   * Returns the move that starts an alignment in a row: the best of those that match one song note.
   */
  AlignmentMove startMove(int row) {
    AlignmentMove best = rows.get(row).get(0);
    for (AlignmentMove move : rows.get(row)) {
      best = move.notes() == 1 && move.bonus() > best.bonus() ? move : best;
    }
    return best;
  }

  /** Returns the query's pitch in an aligned span. */
  public double semitones(Alignment.AlignedSpan span) {
    return rows.get(span.toOnset() - 1).stream()
            .filter(move -> move.rows() == span.toOnset() - span.fromOnset())
            .findFirst()
            .orElseThrow()
            .pitch()
            .value()
        / (double) FixedPoint.PER_SEMITONE;
  }

  /** Returns the most rows that any move spans. A held note may contain many weak onsets. */
  int longestMoveRows() {
    return rows.stream().flatMap(List::stream).mapToInt(AlignmentMove::rows).max().orElseThrow();
  }

  /** Returns the score of a song that matches the query exactly. */
  public double perfectScore() {
    return perfectScore(0, rows.size());
  }

  /** Returns the score of an exact match with the query's onsets {@code [from, to)}. */
  public double perfectScore(int from, int to) {
    int[] best = new int[rows.size() + 1];
    for (int row = from; row < to; row++) {
      for (AlignmentMove move : rows.get(row)) {
        best[row + 1] = Math.max(best[row + 1], best[row + 1 - move.rows()] + move.bonus());
      }
    }
    return Arrays.stream(best).max().orElseThrow() / (double) FixedPoint.PER_POINT;
  }
}
