package org.earworm.webapp.manage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.earworm.files.FileErrors;
import org.earworm.index.store.IndexBusyException;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.http.DiskProblems;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Router;

/** Runs catalog changes one at a time, and keeps recent jobs so that clients can poll them. */
public final class JobQueue implements Closeable {
  private static final Logger LOG = Logger.getLogger(JobQueue.class.getName());
  private static final int MAX_RETAINED_JOBS = 1000;
  private static final int MAX_WAITING = 500;

  /** How long a job waits for another process, such as {@code earworm index}, to finish. */
  private static final Duration LOCK_TIMEOUT = Duration.ofMinutes(30);

  private final Runnable afterEach;
  private final ThreadPoolExecutor runner =
      new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_WAITING));
  private final Cache<String, CatalogJob> jobs =
      Caffeine.newBuilder().maximumSize(MAX_RETAINED_JOBS).build();

  /**
   * Creates a queue.
   *
   * @param afterEach makes a change visible to searches; it runs before the job is marked as done
   */
  public JobQueue(Runnable afterEach) {
    this.afterEach = afterEach;
  }

  CatalogJob submit(CatalogJob.JobTask task) {
    CatalogJob job = new CatalogJob();
    try {
      runner.execute(() -> run(job, task));
    } catch (RejectedExecutionException e) {
      throw new HttpProblem(503, "Too many changes are waiting. Try again in a moment.");
    }
    jobs.put(job.id, job);
    return job;
  }

  /** Returns whether a job is running or waiting. */
  boolean hasWork() {
    return runner.getActiveCount() > 0 || !runner.getQueue().isEmpty();
  }

  Optional<CatalogJob> find(String id) {
    return Optional.ofNullable(jobs.getIfPresent(id));
  }

  private void run(CatalogJob job, CatalogJob.JobTask task) {
    try {
      CatalogJob.JobResult result = runRetryingWhileBusy(job, task);
      afterEach.run();
      job.finish(result);
    } catch (IOException | UncheckedIOException | BadInputException e) {
      LOG.warning("A change to the catalog failed: " + e);
      job.fail(DiskProblems.causeOf(e).orElseGet(() -> FileErrors.explain(e)));
    } catch (RuntimeException e) {
      job.fail(String.valueOf(Router.problem(e).getMessage()));
    } catch (OutOfMemoryError e) {
      job.fail("The server ran out of memory.");
    }
  }

  private CatalogJob.JobResult runRetryingWhileBusy(CatalogJob job, CatalogJob.JobTask task)
      throws IOException {
    long start = System.nanoTime();
    while (true) {
      try {
        return task.run(job);
      } catch (IndexBusyException busy) {
        if (runner.isShutdown() || System.nanoTime() - start > LOCK_TIMEOUT.toNanos()) {
          throw busy;
        }
        LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
      }
    }
  }

  /** Waits briefly for the jobs to finish. The next server resumes any that do not. */
  @Override
  public void close() {
    runner.shutdown();
    try {
      runner.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
