package org.earworm.audio.pitch;

/** The few highest local maxima of an array, highest first. Each search overwrites the last. */
final class Strongest {
  private final int[] indexes;
  private int count;

  Strongest(int most) {
    indexes = new int[most];
  }

  /** Finds the maxima above {@code floor}, at {@code from} (at least 1) or later. */
  void findPeaks(float[] values, int from, float floor) {
    count = 0;
    float bar = floor;
    for (int i = from; i + 1 < values.length; i++) {
      float value = values[i];
      if (value > bar && value > values[i - 1] && value >= values[i + 1]) {
        int place = count < indexes.length ? count++ : count - 1;
        for (; place > 0 && values[indexes[place - 1]] < value; place--) {
          indexes[place] = indexes[place - 1];
        }
        indexes[place] = i;
        if (count == indexes.length) {
          bar = values[indexes[count - 1]];
        }
      }
    }
  }

  int count() {
    return count;
  }

  int index(int rank) {
    return indexes[rank];
  }
}
