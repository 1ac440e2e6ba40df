package org.earworm.melody.align;

import java.util.Arrays;
import java.util.List;

/**
 * A query made ready for alignment. Row {@code i} holds the moves that end where the query's onset
 * {@code i + 1} begins.
 */
public record Probe(List<List<Move>> rows, Start start, Layout layout) {
  /** Later onsets are left out. This many last about a minute, and keep a score within 16 bits. */
  public static final int MAX_ROWS = 160;

  /**
   * How an alignment starts.
   *
   * @param anyKey whether it takes its key from its first note; otherwise the key is zero
   * @param halvings how often the cost of starting inside a song or a phrase is halved
   */
  public record Start(boolean anyKey, int halvings) {
    static final Start HEARD = new Start(true, 0);

    /** What is typed is nearly exact, so the place where it starts only breaks ties. */
    static final Start WRITTEN = new Start(true, 3);
  }

  public Probe {
    if (rows.isEmpty() || rows.size() > MAX_ROWS) {
      throw new IllegalArgumentException(
          "rows must be from 1 to " + MAX_ROWS + ", not " + rows.size());
    }
  }

  /** The move by which an alignment starts in a row: the best one that takes one note. */
  Move opening(int row) {
    Move best = rows.get(row).get(0);
    for (Move move : rows.get(row)) {
      best = move.notes() == 1 && move.bonus() > best.bonus() ? move : best;
    }
    return best;
  }

  /** The query's pitch in a pair of an alignment. */
  public double semitones(Alignment.Pair pair) {
    return rows.get(pair.toOnset() - 1).stream()
            .filter(move -> move.rows() == pair.toOnset() - pair.fromOnset())
            .findFirst()
            .orElseThrow()
            .pitch()
            .value()
        / (double) Units.PER_SEMITONE;
  }

  /** The most rows that one move passes. A held note may have many faint onsets in it. */
  int longestMoveRows() {
    return rows.stream().flatMap(List::stream).mapToInt(Move::rows).max().orElseThrow();
  }

  /** The points that a song would win by fitting the query exactly. */
  public double perfectScore() {
    int[] best = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      for (Move move : rows.get(row)) {
        best[row + 1] = Math.max(best[row + 1], best[row + 1 - move.rows()] + move.bonus());
      }
    }
    return Arrays.stream(best).max().orElseThrow() / (double) Units.PER_POINT;
  }
}
