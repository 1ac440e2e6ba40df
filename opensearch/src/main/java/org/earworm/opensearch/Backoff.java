package org.earworm.opensearch;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** Exponential backoff with jitter between the attempts of one operation. */
final class Backoff {
  private static final long INITIAL_DELAY_MILLIS = 50;
  private static final long MAX_DELAY_MILLIS = 4000;

  private final long endNanos;
  private long delayMillis = INITIAL_DELAY_MILLIS;

  Backoff(Duration retryTimeout) {
    endNanos = System.nanoTime() + retryTimeout.toNanos();
  }

  /**
   * Sleeps until the next attempt, or throws if the retry timeout would expire first.
   *
   * @param cause why the last attempt failed, which becomes the exception's message
   */
  void pause(String cause) throws IOException {
    if (endNanos - System.nanoTime() < TimeUnit.MILLISECONDS.toNanos(delayMillis)) {
      throw new ClusterException(cause);
    }
    // Jitter keeps clients that were rejected together from retrying together.
    sleep(ThreadLocalRandom.current().nextLong(delayMillis / 2, delayMillis));
    delayMillis = Math.min(MAX_DELAY_MILLIS, 2 * delayMillis);
  }

  static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait for OpenSearch was interrupted");
    }
  }

  /** Returns whether a request that failed with this HTTP status may succeed if it is retried. */
  static boolean isTransient(int status) {
    return status == 429 || status >= 500;
  }
}
