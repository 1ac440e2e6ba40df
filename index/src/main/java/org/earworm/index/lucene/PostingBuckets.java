package org.earworm.index.lucene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.store.WeightedTerm;

/**
 * Accumulates postings for diagonal voting, in one bucket per block of lines. A block's sums then
 * fit in the CPU cache, and memory use depends on the number of postings rather than on the size of
 * the catalog.
 *
 * <p>A posting is packed into one int. From the high bits down, it holds its line within the block,
 * its diagonal bin, its quantised weight, and its slot. A slot is a query position for one n-gram
 * type. The weight and the slot together are the posting's payload.
 */
final class PostingBuckets {
  private static final int LINE_BITS = 10;

  /** In a long line, bin numbers wrap around. */
  private static final int BIN_BITS = 6;

  private static final int WEIGHT_BITS = 7;
  private static final int SLOT_BITS = 9;
  private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
  private static final int PAYLOAD_BITS = WEIGHT_BITS + SLOT_BITS;
  private static final int BIN_MASK = (1 << BIN_BITS) - 1;
  private static final double UNITS_PER_WEIGHT = 6;

  /**
   * The number of diagonals per bin. Each posting also counts in the next bin, to tolerate missing
   * notes.
   */
  private static final int DIAGONALS_PER_BIN = 3;

  /** How many diagonals a bin counts, with those of the bin before. */
  static final int BIN_WIDTH = 2 * DIAGONALS_PER_BIN;

  /** After this many diagonals, the bins wrap around. */
  static final int DIAGONALS = DIAGONALS_PER_BIN << BIN_BITS;

  /**
   * From the high bits down, a bin holds the epoch of its block, its sum, and the last slot added.
   * The epoch saves emptying the bins for each block.
   */
  private static final int EPOCH_SHIFT = 2 * SLOT_BITS + WEIGHT_BITS;

  private static final int EPOCHS = 1 << (Integer.SIZE - 1 - EPOCH_SHIFT);

  static final int BLOCK_LINES = 1 << LINE_BITS;
  private static final int BLOCK_BINS = BLOCK_LINES << BIN_BITS;

  /** A bucket is a chain of chunks of this many postings. */
  private static final int CHUNK = 128;

  /** Chunks are handed out in order, so those being filled lie close together in memory. */
  private final int[] postings;

  private final int[] nextChunkStarts;

  /** For each block, where its next posting goes. Its first chunk has the block's own number. */
  private final int[] ends;

  private int freeChunkStart;

  PostingBuckets(int lines, int maxPostings) {
    ends = IntStream.range(0, blocks(lines)).map(block -> block * CHUNK).toArray();
    freeChunkStart = ends.length * CHUNK;
    postings = new int[freeChunkStart + maxPostings];
    nextChunkStarts = new int[postings.length / CHUNK];
  }

  private static int blocks(int lines) {
    return (lines + BLOCK_LINES - 1) / BLOCK_LINES;
  }

  /**
   * Returns a term's slot, which is at least 1. Two slots per position suffice, because only {@link
   * NGramType#STEPS} is ever combined with another type in a query.
   */
  static int slot(WeightedTerm term) {
    return 2 * term.position() + (term.type() == NGramType.STEPS ? 1 : 2);
  }

  /** Packs a term's weight, multiplied by a factor, together with its slot. */
  static int payload(WeightedTerm term, double factor) {
    int weight = (int) Math.ceil(Math.rint(term.weight() * UNITS_PER_WEIGHT) * factor);
    return Math.min(weight, (1 << WEIGHT_BITS) - 1) << SLOT_BITS | slot(term);
  }

  /** Adds a posting. Postings must be grouped by slot, and the diagonal must not be negative. */
  void add(int line, int diagonal, int payload) {
    int bin = line << BIN_BITS | ((diagonal / DIAGONALS_PER_BIN) & BIN_MASK);
    int block = line >> LINE_BITS;
    int at = ends[block];
    postings[at] = bin << PAYLOAD_BITS | payload;
    if (((at + 1) & (CHUNK - 1)) == 0) {
      nextChunkStarts[at / CHUNK] = freeChunkStart;
      ends[block] = freeChunkStart;
      freeChunkStart += CHUNK;
    } else {
      ends[block] = at + 1;
    }
  }

  /**
   * Sums the postings of every {@code stride}-th block by bin. Each slot counts once in a bin.
   *
   * @param votes receives for each line its highest {@link #sum}, and that bin's {@link #diagonal}
   */
  static void accumulate(List<PostingBuckets> all, int firstBlock, int stride, int[] votes) {
    int[] bins = new int[BLOCK_BINS];
    for (int block = firstBlock, epoch = 0; block < blocks(votes.length); block += stride) {
      for (PostingBuckets some : all) {
        some.accumulate(block, epoch << EPOCH_SHIFT, bins, votes);
      }
      epoch = (epoch + 1) % EPOCHS;
      if (epoch == 0) {
        Arrays.fill(bins, 0);
      }
    }
  }

  /**
   * Sums one block. A bin below {@code empty} is left from an earlier block, and counts as empty.
   */
  private void accumulate(int block, int empty, int[] bins, int[] votes) {
    int start = block * CHUNK;
    for (; start + CHUNK <= ends[block]; start = nextChunkStarts[start / CHUNK]) {
      accumulate(start, start + CHUNK, block << LINE_BITS, empty, bins, votes);
    }
    accumulate(start, ends[block], block << LINE_BITS, empty, bins, votes);
  }

  private void accumulate(int from, int to, int firstLine, int empty, int[] bins, int[] votes) {
    for (int i = from; i < to; i++) {
      int bin = postings[i] >>> PAYLOAD_BITS;
      int next = (bin & ~BIN_MASK) | ((bin + 1) & BIN_MASK);
      int payload = postings[i] & ((1 << PAYLOAD_BITS) - 1);
      int line = firstLine + (bin >> BIN_BITS);
      int best =
          Math.max(addToBin(bins, bin, payload, empty), addToBin(bins, next, payload, empty));
      votes[line] = Math.max(votes[line], best - empty);
    }
  }

  /** Returns the bin's value, with its number in place of the slot. It has no branch. */
  private static int addToBin(int[] bins, int bin, int payload, int empty) {
    int previous = Math.max(bins[bin], empty);
    int maskIfNewSlot = -((previous ^ payload) & SLOT_MASK) >> (Integer.SIZE - 1);
    int value = previous + ((payload - (previous & SLOT_MASK)) & maskIfNewSlot);
    bins[bin] = value;
    return (value & ~SLOT_MASK) | (bin & BIN_MASK);
  }

  /** Returns the sum of a line's votes. */
  static int sum(int votes) {
    return votes >> SLOT_BITS;
  }

  /** Returns the lowest diagonal of the bin that a line's votes are for. */
  static int diagonal(int votes) {
    return DIAGONALS_PER_BIN * ((votes - 1) & BIN_MASK);
  }
}
