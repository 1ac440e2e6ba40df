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

  public static float sum(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  /** Adds each value to its sum. */
  public static void addTo(float[] sums, float[] values) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += values[i];
    }
  }

  /** Returns the places of the highest values, highest first. */
  public static int[] highest(float[] values, int count) {
    float[] left = values.clone();
    int[] places = new int[count];
    for (int rank = 0; rank < count; rank++) {
      for (int i = 1; i < left.length; i++) {
        places[rank] = left[i] > left[places[rank]] ? i : places[rank];
      }
      left[places[rank]] = Float.NEGATIVE_INFINITY;
    }
    return places;
  }
}
