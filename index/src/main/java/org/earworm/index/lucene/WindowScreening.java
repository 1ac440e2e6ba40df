package org.earworm.index.lucene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.ParallelRanges;
import org.earworm.index.store.SearchBackend;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.SongOrigin;

/** Narrows candidates down by aligning only a window of each, around its best diagonal. */
record WindowScreening(
    SongIndex index, CandidateCollector votes, SearchBackend.WindowScreen screen) {

  /** A window reaches this many notes beyond its diagonals, as a query may skip or add notes. */
  private static final int MARGIN_NOTES = 4;

  private static final double SONG_NOTES_PER_QUERY_NOTE = 1.2;

  /** Returns the lines that are worth aligning in full, given those with the most votes first. */
  int[] best(int[] candidates, Deadline deadline) {
    int kept = screen.kept();
    if (candidates.length <= 2 * kept) {
      return candidates;
    }
    // A key is a score, negated and in hundredths, and then a position among the candidates.
    long[] keys = new long[candidates.length - kept];
    Arrays.fill(keys, Long.MAX_VALUE);
    ParallelRanges.inOrder(
        keys.length,
        deadline,
        (from, to) -> {
          long[] byNumber =
              IntStream.range(from, to)
                  .mapToLong(i -> (long) candidates[kept + i] << Integer.SIZE | i)
                  .sorted()
                  .toArray();
          double[] scores =
              score(
                  Arrays.stream(byNumber)
                      .mapToInt(entry -> (int) (entry >> Integer.SIZE))
                      .toArray());
          for (int i = 0; i < scores.length; i++) {
            keys[from + i] = Math.round(-100 * scores[i]) << Integer.SIZE | (int) byNumber[i];
          }
        });
    Arrays.sort(keys);
    IntStream screened =
        Arrays.stream(keys)
            .limit(kept)
            .filter(key -> key != Long.MAX_VALUE)
            .mapToInt(key -> candidates[kept + (int) key]);
    return IntStream.concat(Arrays.stream(candidates).limit(kept), screened).toArray();
  }

  private double[] score(int[] numbers) {
    List<IndexedMelody> lines = index.lines(numbers);
    return screen
        .scorer()
        .apply(
            IntStream.range(0, numbers.length)
                .mapToObj(i -> window(lines.get(i), votes.bestDiagonal(numbers[i])))
                .toList());
  }

  /** A long line's diagonals wrap around, and a recording's are unreliable, so those stay whole. */
  private IndexedMelody window(IndexedMelody line, int diagonal) {
    int size = line.notes().size();
    if (line.origin() != SongOrigin.SCORE
        || diagonal + PostingBuckets.DIAGONALS < size
        || diagonal >= size) {
      return line;
    }
    int end =
        diagonal
            + PostingBuckets.BIN_WIDTH
            + MARGIN_NOTES
            + (int) (SONG_NOTES_PER_QUERY_NOTE * screen.notes());
    return line.withNotes(
        line.notes().slice(Math.max(0, diagonal - MARGIN_NOTES), Math.min(size, end)));
  }
}
