package org.earworm.index.lucene;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.ParallelRanges;
import org.earworm.melody.pack.IndexedMelody;

/** Sums the bucketed postings, and selects the lines with the highest sum on any one diagonal. */
final class CandidateCollector {
  // A line's sort key is one long: its sum, the top bits of the hash of its notes, and its number.
  private static final int NUMBER_BITS = 31;
  private static final int TIE_BITS = 16;

  /** Higher sums are rare, and are counted as this one. */
  private static final int MAX_COUNTED_SUM = 4095;

  private final SongIndex index;
  private final BitSet allowed;

  /** Each line's best bin, as {@link PostingBuckets#accumulate} gives it. */
  private final int[] votes;

  CandidateCollector(SongIndex index, List<PostingBuckets> buckets, BitSet allowed) {
    this.index = index;
    this.allowed = allowed;
    votes = new int[index.reader().maxDoc()];
    IntStream.range(0, ParallelRanges.CORES)
        .parallel()
        .forEach(core -> PostingBuckets.accumulate(buckets, core, ParallelRanges.CORES, votes));
  }

  /** Returns about the earliest position in a line at which its votes have the query start. */
  int bestDiagonal(int line) {
    return PostingBuckets.diagonal(votes[line]) - PostingsScanner.MAX_EARLY_NOTES;
  }

  /**
   * Returns the numbers of the best lines, best first. Line numbers differ between two indexes of
   * the same files, so the lines that tie at the cut-off are ordered by their content.
   */
  int[] best(int count) {
    long[] keys = keysFrom(leastSum(count));
    long cutOff = keys[keys.length - count] >> NUMBER_BITS;
    IntStream above = numbers(keys, key -> key >> NUMBER_BITS > cutOff);
    IntStream tied = numbers(keys, key -> key >> NUMBER_BITS == cutOff);
    return IntStream.concat(above, inContentOrder(tied.sorted().toArray())).limit(count).toArray();
  }

  /** Returns the highest sum that at least {@code count} of the allowed lines reach. */
  private int leastSum(int count) {
    int[] lines = new int[MAX_COUNTED_SUM + 1];
    for (int from = allowed.nextSetBit(0), to; from >= 0; from = allowed.nextSetBit(to)) {
      to = allowed.nextClearBit(from);
      for (int line = from; line < to; line++) {
        lines[Math.min(MAX_COUNTED_SUM, PostingBuckets.sum(votes[line]))]++;
      }
    }
    int sum = MAX_COUNTED_SUM;
    for (int reached = lines[sum]; reached < count; reached += lines[sum]) {
      sum--;
    }
    return sum;
  }

  /** Returns the sort keys of the allowed lines that reach a sum, lowest first. */
  private long[] keysFrom(int leastSum) {
    LongStream.Builder keys = LongStream.builder();
    try {
      NumericDocValues tieBreaks =
          MultiDocValues.getNumericValues(index.reader(), IndexFormat.TIE_BREAK);
      for (int line = 0; line < votes.length; line++) {
        long sum = PostingBuckets.sum(votes[line]);
        if (sum >= leastSum && allowed.get(line) && tieBreaks.advanceExact(line)) {
          keys.add(
              (sum << TIE_BITS | tieBreaks.longValue() >>> (Long.SIZE - TIE_BITS)) << NUMBER_BITS
                  | line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return keys.build().sorted().toArray();
  }

  /** Returns the line numbers of the keys that meet a condition, highest key first. */
  private static IntStream numbers(long[] keys, LongPredicate condition) {
    return IntStream.rangeClosed(1, keys.length)
        .mapToLong(rank -> keys[keys.length - rank])
        .filter(condition)
        .mapToInt(key -> (int) key & Integer.MAX_VALUE);
  }

  private IntStream inContentOrder(int[] numbers) {
    List<IndexedMelody> lines = index.lines(numbers);
    return IntStream.range(0, numbers.length)
        .boxed()
        .sorted(
            Comparator.comparing(
                lines::get, IndexedMelody.CONTENT_ORDER.thenComparingLong(IndexedMelody::song)))
        .mapToInt(i -> numbers[i]);
  }
}
