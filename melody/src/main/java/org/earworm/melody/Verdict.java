package org.earworm.melody;

import java.util.List;
import java.util.Locale;

/** What a confidence means to a user. Every client words a result by its verdict. */
public enum Verdict {
  /** At least 0.8: the song was found. */
  SURE(0.8),
  /** At least 0.5: more likely than not. */
  LIKELY(0.5),
  /** At least 0.1: worth a listen. */
  POSSIBLE(0.1),
  /** Less: only the closest that there is. */
  LONG_SHOT(0);

  private final double minConfidence;

  Verdict(double minConfidence) {
    this.minConfidence = minConfidence;
  }

  /** Returns the verdict on a probability, from 0 to 1, that a song is the right one. */
  public static Verdict of(double confidence) {
    for (Verdict verdict : values()) {
      if (confidence >= verdict.minConfidence) {
        return verdict;
      }
    }
    return LONG_SHOT;
  }

  /** Returns whether none of some results is likely by itself, but one of them is likely right. */
  public static boolean severalFit(List<Double> confidences) {
    return confidences.stream().noneMatch(confidence -> of(confidence).isLikely())
        && of(confidences.stream().mapToDouble(Double::doubleValue).sum()).isLikely();
  }

  /** Returns whether this is {@link #LIKELY} or {@link #SURE}. */
  public boolean isLikely() {
    return minConfidence >= LIKELY.minConfidence;
  }

  /** Returns the name that JSON has for it, such as {@code long-shot}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
