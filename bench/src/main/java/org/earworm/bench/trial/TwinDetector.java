package org.earworm.bench.trial;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.IntervalShingles;
import org.earworm.ranking.cascade.RankedSong;

/**
 * Tells when a catalog still holds a query's tune under another name, as collections of folk songs
 * often do. It compares scores, and never sees the query.
 *
 * @param melodies the tunes that queries are of, by name
 */
public record TwinDetector(Map<String, Melody> melodies) {
  private static final int SHINGLE_STEPS = 6;

  /** The share of a tune that must occur in another song, as for two versions of one song. */
  private static final double MELODY_SHARE = 0.3;

  private static final int ROWS = 3;

  static TwinDetector of(List<TrialSong> scores) {
    return new TwinDetector(
        scores.stream()
            .collect(Collectors.toMap(TrialSong::tune, song -> song.written().orElseThrow())));
  }

  /** Returns whether one of the first results is a twin of a tune. */
  boolean findsTwin(String tune, List<RankedSong<StoredSong>> rows) {
    Melody melody = melodies.get(tune);
    return melody != null && findsTwin(melody, rows);
  }

  /** Returns whether one of the first results is a twin of a melody. */
  public static boolean findsTwin(Melody melody, List<RankedSong<StoredSong>> rows) {
    IntervalShingles own = new IntervalShingles(SHINGLE_STEPS).add(melody);
    return rows.stream()
        .limit(ROWS)
        .map(row -> row.group().best().hit().line().notes().unpack())
        .anyMatch(
            other ->
                own.containmentIn(new IntervalShingles(SHINGLE_STEPS).add(other)) >= MELODY_SHARE);
  }
}
