package org.earworm.melody.numeric;

/** Comparisons for hot loops. {@link Math}'s are slower, as they handle NaN and negative zero. */
public final class Floats {
  private Floats() {}

  public static float min(float a, float b) {
    return a < b ? a : b;
  }

  public static float max(float a, float b) {
    return a > b ? a : b;
  }

  /** Returns the largest value, or minus infinity if there is none. */
  public static float max(float[] values) {
    float largest = Float.NEGATIVE_INFINITY;
    for (float value : values) {
      largest = max(largest, value);
    }
    return largest;
  }
}
