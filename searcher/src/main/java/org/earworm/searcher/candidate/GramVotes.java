package org.earworm.searcher.candidate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.earworm.indexer.store.SongIndex;

/**
 * Ranks lines by the query's grams. A gram that a line holds votes for the place where the query
 * would then start, its diagonal, so only grams in the right order add up. A vote is worth the
 * logarithm of how much likelier the query makes that gram than chance does.
 */
public final class GramVotes {
  /** Diagonals are pooled by this many, and two pools count together, to allow for lost notes. */
  private static final int POOL = 3;

  /** A line has at least this many pools, and these are the ones that hold its first note. */
  private static final int START_POOLS = 3;

  /** A query may start this many notes before a line does. */
  private static final int MAX_EARLY_STEPS = 8;

  /** Added to each gram's frequency, so that one chance hit on a rare gram does not decide. */
  private static final double SMOOTHING = 2e-5;

  /** Common grams in unlikely readings take most of the time, and are worth less than this. */
  private static final double MIN_VOTES = 1.5;

  private final SongIndex index;

  /** Where each line's pools begin. The first pool is for queries that start before the line. */
  private final int[] firstPool;

  private final int[] linesInTieOrder;

  public GramVotes(SongIndex index) {
    this.index = index;
    linesInTieOrder =
        IntStream.range(0, index.lineCount())
            .boxed()
            .sorted(Comparator.comparingLong(index::tieBreak))
            .mapToInt(line -> line)
            .toArray();
    firstPool = new int[index.lineCount() + 1];
    for (int line = 0; line < index.lineCount(); line++) {
      firstPool[line + 1] = firstPool[line] + index.noteCount(line) / POOL + START_POOLS;
    }
  }

  /** The allowed lines with the most votes, in the index's order; all, if no more are there. */
  public int[] best(Supplier<List<Spelling>> spellings, IntPredicate allowed, int count) {
    int[] lines = Arrays.stream(linesInTieOrder).filter(allowed).toArray();
    if (count >= lines.length) {
      return IntStream.range(0, index.lineCount()).filter(allowed).toArray();
    }
    List<float[]> tallies = spellings.get().parallelStream().map(this::tally).toList();
    long[] ranked = new long[lines.length];
    for (int i = 0; i < ranked.length; i++) {
      float votes = 0;
      for (float[] tally : tallies) {
        votes += tally[lines[i]];
      }
      // The bits of a float that is not negative sort as it does.
      ranked[i] = ((long) -Float.floatToIntBits(votes) << Integer.SIZE) | i;
    }
    Arrays.sort(ranked);
    return Arrays.stream(ranked, 0, count).mapToInt(key -> lines[(int) key]).sorted().toArray();
  }

  /** The votes at each line's best place. */
  private float[] tally(Spelling spelling) {
    Pools pools = new Pools(firstPool[index.lineCount()] + 1);
    try {
      vote(spelling, pools);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    float[] tally = new float[index.lineCount()];
    for (int line = 0; line < tally.length; line++) {
      float atStart =
          pools.most(firstPool[line], firstPool[line] + START_POOLS) + spelling.startVotes();
      tally[line] = Math.max(atStart, pools.most(firstPool[line], firstPool[line + 1]));
    }
    return tally;
  }

  private void vote(Spelling spelling, Pools pools) throws IOException {
    Terms terms = index.grams(spelling.kind());
    TermsEnum dictionary = terms.iterator();
    PostingsEnum postings = null;
    List<List<Reading>> grams = spelling.grams();
    for (int place = 0; place < grams.size(); place++) {
      for (Reading reading : grams.get(place)) {
        if (dictionary.seekExact(new BytesRef(reading.symbols()))) {
          double chance =
              SMOOTHING + dictionary.totalTermFreq() / (double) terms.getSumTotalTermFreq();
          double votes = Math.log1p(reading.probability() / chance);
          if (votes >= MIN_VOTES) {
            postings = dictionary.postings(postings, PostingsEnum.POSITIONS);
            vote(postings, place, Pools.ballot(place, votes), pools);
          }
        }
      }
    }
  }

  private void vote(PostingsEnum postings, int place, int ballot, Pools pools) throws IOException {
    while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      for (int left = postings.freq(); left > 0; left--) {
        int diagonal = postings.nextPosition() - place;
        if (diagonal >= -MAX_EARLY_STEPS) {
          int pool = firstPool[postings.docID()] + Math.max(0, diagonal + POOL) / POOL;
          pools.cast(pool, ballot);
          pools.cast(pool + 1, ballot);
        }
      }
    }
  }
}
