package org.earworm.bench.trial;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.earworm.index.song.StoredSong;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.ranking.cascade.SongVersion;

/** A catalog that can be searched with a query's song in it, and without. */
public interface TrialCatalog {
  /**
   * The results of one search.
   *
   * @param rightRow the row that holds the query's song, counted from 0; -1 if none does
   */
  record TrialResults(List<RankedSong<StoredSong>> rows, int rightRow) {
    static TrialResults of(List<RankedSong<StoredSong>> rows, Predicate<StoredSong> isRight) {
      return new TrialResults(
          rows,
          IntStream.range(0, rows.size())
              .filter(row -> rows.get(row).group().all().map(SongVersion::song).anyMatch(isRight))
              .findFirst()
              .orElse(-1));
    }
  }

  /** Returns how many songs it has. */
  int size();

  /** Returns whether it has the query's song to put in. */
  boolean canHold(TrialQuery query);

  /** Returns up to {@code top} results. The seed picks the other songs, if there is a choice. */
  TrialResults search(TrialQuery query, boolean isPresent, int top, long seed);
}
