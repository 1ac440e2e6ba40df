package org.earworm.searcher.backend;

import java.time.Duration;

/** One search's time budget. It remembers whether work was left undone. Safe from any thread. */
public final class Deadline {
  private static final Duration LONGEST = Duration.ofDays(365);

  private final long endNanos;
  private volatile boolean cutShort;

  public Deadline(Duration budget) {
    endNanos = System.nanoTime() + (budget.compareTo(LONGEST) < 0 ? budget : LONGEST).toNanos();
  }

  public static Deadline none() {
    return new Deadline(LONGEST);
  }

  /** Whether the time is up. Ask only with work in hand, and drop that if it is. */
  public boolean stopsWork() {
    if (left().isZero()) {
      cutShort();
    }
    return cutShort;
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
  }

  /** Notes that work was left undone for lack of time. */
  public void cutShort() {
    cutShort = true;
  }

  public boolean wasCutShort() {
    return cutShort;
  }
}
