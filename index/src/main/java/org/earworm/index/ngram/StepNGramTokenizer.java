package org.earworm.index.ngram;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;

/**
 * Tokenises an encoded line into n-grams, each at the position of its first step. N-grams deep
 * inside a repeated passage are skipped: a query matches the first occurrence just as well, and
 * about half of a typical song is repetition.
 */
final class StepNGramTokenizer extends Tokenizer {
  /**
   * An n-gram is skipped if it occurred earlier with the same context of this many steps on each
   * side.
   */
  private static final int CONTEXT_STEPS = 6;

  private static final long HASH_BASE = 0x9E3779B97F4A7C15L;

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute positionIncrement =
      addAttribute(PositionIncrementAttribute.class);
  private final BytesRef ngram = new BytesRef();
  private final BitSet repeated = new BitSet();
  private final int length;
  private int position;

  StepNGramTokenizer(int length) {
    super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
    this.length = length;
    ngram.length = length;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    StringBuilder text = new StringBuilder();
    char[] block = new char[256];
    for (int read = input.read(block); read >= 0; read = input.read(block)) {
      text.append(block, 0, read);
    }
    ngram.bytes = text.toString().getBytes(ISO_8859_1);
    position = -1;
    markRepeats(ngram.bytes);
  }

  /** Marks the n-grams to skip, using a rolling hash of each n-gram with its context. */
  private void markRepeats(byte[] steps) {
    repeated.clear();
    int window = length + 2 * CONTEXT_STEPS;
    long outgoingFactor =
        LongStream.range(0, window).reduce(1, (power, unused) -> power * HASH_BASE);
    Set<Long> seen = new HashSet<>(2 * steps.length);
    long hash = 0;
    for (int end = 0; end < steps.length; end++) {
      hash =
          hash * HASH_BASE + steps[end] - (end < window ? 0 : outgoingFactor * steps[end - window]);
      if (end + 1 >= window && !seen.add(hash)) {
        repeated.set(end + 1 - window + CONTEXT_STEPS);
      }
    }
  }

  @Override
  public boolean incrementToken() {
    int next = repeated.nextClearBit(position + 1);
    if (next + length > ngram.bytes.length) {
      return false;
    }
    clearAttributes();
    ngram.offset = next;
    term.setBytesRef(ngram);
    positionIncrement.setPositionIncrement(next - position);
    position = next;
    return true;
  }
}
