package org.earworm.index.store;

import java.time.Duration;

/** The time budget of one search, which also records whether work was skipped. Thread-safe. */
public final class Deadline {
  private static final Duration MAX_BUDGET = Duration.ofDays(365);

  private final long endNanos;
  private volatile boolean cutShort;

  public Deadline(Duration budget) {
    endNanos =
        System.nanoTime() + (budget.compareTo(MAX_BUDGET) < 0 ? budget : MAX_BUDGET).toNanos();
  }

  public static Deadline none() {
    return new Deadline(MAX_BUDGET);
  }

  /**
   * Returns whether the time is up, and if so marks the search as cut short. Call this only when
   * work remains, and skip that work if it returns true.
   */
  public boolean shouldStop() {
    if (remaining().isZero()) {
      cutShort();
    }
    return cutShort;
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
  }

  /** Records that work was skipped for lack of time. */
  public void cutShort() {
    cutShort = true;
  }

  public boolean wasCutShort() {
    return cutShort;
  }
}
