package org.earworm.bench.label;

/**
 * Finds the highest local maxima of an array, highest first. Each call to {@link #findPeaks}
 * overwrites the previous result.
 */
public final class PeakPicker {
  private final int[] indexes;
  private int[] localMaxima = new int[0];
  private int count;

  public PeakPicker(int maxPeaks) {
    indexes = new int[maxPeaks];
  }

  /**
   * Finds the maxima above {@code floor}, starting at index {@code from}, which must be at least 1.
   */
  public void findPeaks(float[] values, int from, float floor) {
    count = 0;
    float threshold = floor;
    int maxima = findLocalMaxima(values, from, floor);
    for (int maximum = 0; maximum < maxima; maximum++) {
      int i = localMaxima[maximum];
      float value = values[i];
      if (value > threshold) {
        int slot = count < indexes.length ? count++ : count - 1;
        for (; slot > 0 && values[indexes[slot - 1]] < value; slot--) {
          indexes[slot] = indexes[slot - 1];
        }
        indexes[slot] = i;
        if (count == indexes.length) {
          threshold = values[indexes[count - 1]];
        }
      }
    }
  }

  /** Fills {@link #localMaxima} without branches, which a noisy spectrum makes unpredictable. */
  private int findLocalMaxima(float[] values, int from, float floor) {
    if (localMaxima.length < values.length) {
      localMaxima = new int[values.length];
    }
    int found = 0;
    for (int i = from; i + 1 < values.length; i++) {
      localMaxima[found] = i;
      found +=
          isNegative(floor - values[i])
              & isNegative(values[i - 1] - values[i])
              & (1 - isNegative(values[i] - values[i + 1]));
    }
    return found;
  }

  private static int isNegative(float value) {
    return Float.floatToRawIntBits(value) >>> (Integer.SIZE - 1);
  }

  public int count() {
    return count;
  }

  public int index(int rank) {
    return indexes[rank];
  }

  /**
   * Refines a peak's position by parabolic interpolation. An index that is not a local maximum is
   * returned unchanged.
   */
  public static float interpolate(float[] values, int peak) {
    if (peak < 1 || peak + 1 >= values.length) {
      return peak;
    }
    float before = values[peak] - values[peak - 1];
    float after = values[peak] - values[peak + 1];
    return before > 0 && after >= 0 ? peak + 0.5f * (before - after) / (before + after) : peak;
  }
}
