package org.earworm.index.store;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Processes a range of items in batches, in parallel on all cores. */
public final class ParallelRanges {
  public static final int CORES = Runtime.getRuntime().availableProcessors();

  /**
   * Small enough to balance the load across cores, and large enough to fill the aligner's strips.
   */
  private static final int BATCH_SIZE = 160;

  /** Processes the items from {@code from}, inclusive, to {@code to}, exclusive. */
  public interface RangeTask {
    void run(int from, int to);
  }

  private ParallelRanges() {}

  /** Starts batches in ascending order until the deadline. The first batch always runs. */
  public static void inOrder(int itemCount, Deadline deadline, RangeTask task) {
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, CORES)
        .parallel()
        .forEach(
            core -> {
              for (int from = next.getAndAdd(BATCH_SIZE);
                  from < itemCount && (from == 0 || !deadline.shouldStop());
                  from = next.getAndAdd(BATCH_SIZE)) {
                task.run(from, Math.min(itemCount, from + BATCH_SIZE));
              }
            });
  }
}
