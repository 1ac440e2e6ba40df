package org.earworm.index.ngram;

import java.util.List;

/**
 * Encodes quantised intervals and duration ratios as single characters. Changing any symbol changes
 * the index format.
 */
public final class StepAlphabet {
  /** Wider intervals are clamped to this size. */
  public static final int MAX_SEMITONES = 12;

  /** The bin edges, as log2 duration ratios, between a shorter, an equal and a longer next note. */
  public static final List<Double> COARSE_RATIOS = List.of(-0.45, 0.45);

  /**
   * The finer log2 bin edges for rhythm-only n-grams. They separate the ratios 1, 3/2 to 2, and 3,
   * and their inverses.
   */
  public static final List<Double> FINE_RATIOS = List.of(-1.3, -0.35, 0.35, 1.3);

  private StepAlphabet() {}

  /** Returns the symbol for an interval combined with a level of {@link #COARSE_RATIOS}. */
  public static char step(int semitones, int level) {
    return (char) ('0' + 3 * (clamp(semitones) + MAX_SEMITONES) + level);
  }

  public static char interval(int semitones) {
    return (char) ('m' + clamp(semitones));
  }

  /** Returns the symbol for a level of {@link #FINE_RATIOS}. */
  public static char ratio(int level) {
    return (char) ('0' + level);
  }

  /** Quantises a log2 duration ratio to a level: the number of bin edges below it. */
  public static int level(double doublings, List<Double> edges) {
    int level = 0;
    while (level < edges.size() && edges.get(level) < doublings) {
      level++;
    }
    return level;
  }

  private static int clamp(int semitones) {
    return Math.max(-MAX_SEMITONES, Math.min(MAX_SEMITONES, semitones));
  }
}
