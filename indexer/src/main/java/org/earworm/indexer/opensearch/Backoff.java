package org.earworm.indexer.opensearch;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.earworm.indexer.file.ClusterException;

/** Pauses between the tries of one piece of work, each twice as long as the last. */
final class Backoff {
  private static final long FIRST_MILLIS = 50;
  private static final long LONGEST_MILLIS = 4000;

  private final long endNanos;
  private long millis = FIRST_MILLIS;

  Backoff(Duration patience) {
    endNanos = System.nanoTime() + patience.toNanos();
  }

  /** Waits for the next try, or gives up with the cause of the last one's failure. */
  void pause(String cause) throws IOException {
    if (endNanos - System.nanoTime() < TimeUnit.MILLISECONDS.toNanos(millis)) {
      throw new ClusterException(cause);
    }
    try {
      // At random, so that clients that were refused together do not come back together.
      Thread.sleep(ThreadLocalRandom.current().nextLong(millis / 2, millis));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait for OpenSearch was interrupted");
    }
    millis = Math.min(LONGEST_MILLIS, 2 * millis);
  }

  /** Whether what was refused with this status may succeed later. */
  static boolean mayPass(int status) {
    return status == 429 || status >= 500;
  }
}
