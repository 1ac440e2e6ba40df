package org.earworm.searcher.candidate;

import java.util.Arrays;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.List;
import org.earworm.indexer.store.SongIndex;
import java.io.UncheckedIOException;

import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.earworm.searcher.candidate.Spelling.Reading;

/**
 * Ranks lines by the query's grams. A gram that a line holds votes for the place where the query
 * would then start, its diagonal, so only grams in the right order add up. A vote is worth the
 * logarithm of how much likelier the query makes that gram than chance does.
 */
public final class GramVotes {
  /** Diagonals are pooled by this many, and two pools count together, to allow for lost notes. */
  public static int POOL = 2;
  public static double GAIN = 0.5;

  private final SongIndex index;

  /** Where each line's pools begin. The first pool is for queries that start before the line. */
  private final int[] firstPool;

  public GramVotes(SongIndex index) {
    this.index = index;
    firstPool = new int[index.lineCount() + 1];
    for (int line = 0; line < index.lineCount(); line++) {
      firstPool[line + 1] = firstPool[line] + index.noteCount(line) / POOL + 2;
    }
  }

  /** The lines with the most votes, in the index's order; all of them, if no more are there. */
  public int[] best(List<Spelling> spellings, int count) {
    if (count >= index.lineCount()) {
      return IntStream.range(0, index.lineCount()).toArray();
    }
    List<float[]> tallies = spellings.parallelStream().map(this::tally).toList();
    long[] ranked = new long[index.lineCount()];
    for (int line = 0; line < ranked.length; line++) {
      float votes = 0;
      for (float[] tally : tallies) {
        votes += tally[line];
      }
      // The bits of a float that is not negative sort as it does.
      ranked[line] = (long) -Float.floatToIntBits(votes) << Integer.SIZE | line;
    }
    Arrays.sort(ranked);
    return Arrays.stream(ranked, 0, count).mapToInt(key -> (int) key).sorted().toArray();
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
      tally[line] = pools.most(firstPool[line], firstPool[line + 1]);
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
        if (!dictionary.seekExact(new BytesRef(reading.symbols()))) {
          continue;
        }
        double chance = dictionary.totalTermFreq() / (double) terms.getSumTotalTermFreq();
        float weight = (float) Math.log1p(GAIN * reading.probability() / chance);
        postings = dictionary.postings(postings, PostingsEnum.POSITIONS);
        while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
          for (int left = postings.freq(); left > 0; left--) {
            int diagonal = postings.nextPosition() - place;
            int pool = firstPool[postings.docID()] + Math.max(0, diagonal + POOL) / POOL;
            pools.vote(pool, place, weight);
            pools.vote(pool + 1, place, weight);
          }
        }
      }
    }
  }

  /** Sums of votes, in which each gram of the query counts once, by the first reading that fits. */
  private static final class Pools {
    private final float[] sums;
    private final short[] lastVoter;

    Pools(int count) {
      sums = new float[count];
      lastVoter = new short[count];
    }

    void vote(int pool, int place, float weight) {
      if (lastVoter[pool] <= place) {
        lastVoter[pool] = (short) (place + 1);
        sums[pool] += weight;
      }
    }

    float most(int from, int to) {
      float most = 0;
      for (int pool = from; pool < to; pool++) {
        most = sums[pool] > most ? sums[pool] : most;
      }
      return most;
    }
  }
}
