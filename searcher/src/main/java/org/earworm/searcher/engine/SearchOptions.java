package org.earworm.searcher.engine;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.OptionalInt;

/**
 * How much a search returns, and may spend.
 *
 * @param top the most songs
 * @param candidates the most melodies that are aligned; if empty, it grows with the index
 */
public record SearchOptions(int top, OptionalInt candidates, Duration timeLimit) {
  public static final Duration NO_LIMIT = ChronoUnit.FOREVER.getDuration();

  public SearchOptions {
    requirePositive("top", top);
    requirePositive("candidates", candidates.orElse(1));
  }

  public SearchOptions(int top, Duration timeLimit) {
    this(top, OptionalInt.empty(), timeLimit);
  }

  public SearchOptions(int top) {
    this(top, NO_LIMIT);
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }
}
