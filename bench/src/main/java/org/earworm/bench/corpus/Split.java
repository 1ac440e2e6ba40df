package org.earworm.bench.corpus;

import java.util.Random;
import java.util.Set;

/**
 * The frozen parts of the data. Parameters are fitted on the first, designs are chosen on the
 * second, and published figures come from the third, which no code in {@code bench.fit} may name.
 */
public enum Split {
  TRAINING,
  DEVELOPMENT,
  TEST;

  /** All that a fit may use. */
  public static final Set<Split> FITTING = Set.of(TRAINING, DEVELOPMENT);

  /** Returns the split of a song, record or piece by its name: a half, a sixth and a third. */
  public static Split of(String name) {
    int roll = new Random(name.hashCode() * 0xC2B2AE3D27D4EB4FL).nextInt(6);
    return roll < 3 ? TRAINING : roll < 4 ? DEVELOPMENT : TEST;
  }
}
