package org.earworm.webapp.manage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earworm.files.FileErrors;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.store.IndexBusyException;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.scan.IndexRun;
import org.earworm.melody.BadInputException;

/**
 * Keeps an index in step with some folders. It polls, since a system's notices of change miss
 * network shares, and are limited in number.
 */
public final class FolderWatcher implements Closeable {
  private static final long MIN_POLL_MILLIS = 1000;

  /** The pause between walks is at least this many times as long as a walk. */
  private static final int PAUSE_PER_WALK = 30;

  /** Folders that keep changing, as during a long copy, are indexed this often all the same. */
  private static final Duration MAX_SETTLING = Duration.ofSeconds(30);

  /** A run gives up the index's lock this often, so that other writers get a turn. */
  private static final Duration MAX_RUN = Duration.ofMinutes(2);

  private static final Duration RETRY_AFTER_FAILURE = Duration.ofSeconds(30);

  private final List<Path> folders = new ArrayList<>();
  private final Path indexFolder;
  private final JobQueue jobs;
  private final Runnable afterRun;
  private final Consumer<String> report;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::watch, "earworm-watch");

  private Set<String> reportedProblems = Set.of();
  private List<FolderSnapshot> indexed = List.of();
  private List<FolderSnapshot> lastSeen = List.of();
  private long inStepNanos = System.nanoTime() - MAX_SETTLING.toNanos();

  /**
   * Prepares to watch.
   *
   * @param jobs the admin's changes, which go first
   * @throws BadInputException if a path is a file, or the index cannot be changed
   */
  public FolderWatcher(
      List<Path> watched,
      Path indexFolder,
      JobQueue jobs,
      Runnable afterRun,
      Consumer<String> report)
      throws IOException {
    for (Path folder : watched) {
      if (Files.isRegularFile(folder)) {
        throw new BadInputException(folder + " is not a folder, so it cannot be watched.");
      }
      folders.add(folder.toAbsolutePath());
    }
    if (!Files.isWritable(indexFolder)) {
      throw new BadInputException(indexFolder + " is not this user's to change, as --watch must.");
    }
    this.indexFolder = indexFolder.toRealPath();
    this.jobs = jobs;
    this.afterRun = afterRun;
    this.report = report;
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  private void watch() {
    try {
      for (long pauseMillis = 0; !closed.await(pauseMillis, TimeUnit.MILLISECONDS); ) {
        try {
          pauseMillis = poll();
        } catch (IndexBusyException anotherWriter) {
          pauseMillis = MIN_POLL_MILLIS;
        } catch (IOException | RuntimeException e) {
          reportNew(List.of("The watched folders cannot be indexed. " + FileErrors.explain(e)));
          pauseMillis = RETRY_AFTER_FAILURE.toMillis();
        } catch (OutOfMemoryError e) {
          reportNew(List.of("The server ran out of memory while indexing the watched folders."));
          pauseMillis = RETRY_AFTER_FAILURE.toMillis();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Indexes the folders if they have changed and settled. Returns the milliseconds to wait. */
  private long poll() throws IOException {
    long start = System.nanoTime();
    List<FolderSnapshot> now = new ArrayList<>();
    for (Path folder : folders) {
      now.add(FolderSnapshot.of(FileLocation.real(folder).path(), indexFolder));
    }
    long walkMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    boolean hasSettled = now.equals(lastSeen) || start - inStepNanos >= MAX_SETTLING.toNanos();
    lastSeen = now;
    if (!now.equals(indexed) && hasSettled && !jobs.hasWork()) {
      indexed = index() ? now : List.of();
      inStepNanos = System.nanoTime();
    }
    if (!now.equals(indexed)) {
      return MIN_POLL_MILLIS;
    }
    inStepNanos = System.nanoTime();
    return Math.max(MIN_POLL_MILLIS, PAUSE_PER_WALK * walkMillis);
  }

  /** Returns whether every file was dealt with. */
  private boolean index() throws IOException {
    long deadline = System.nanoTime() + MAX_RUN.toNanos();
    BooleanSupplier shouldPause =
        () -> closed.getCount() == 0 || jobs.hasWork() || System.nanoTime() - deadline > 0;
    IndexRun.RunResult result;
    try (LuceneUpdate update = LuceneUpdate.begin(indexFolder)) {
      result =
          new IndexRun(update, Optional.of(indexFolder), Optional.empty(), false, shouldPause)
              .index(folders, (done, files) -> {});
    }

    afterRun.run();
    Indexer.Summary summary = result.summary();
    if (summary.added() + summary.updated() + summary.removed() > 0) {
      report.accept(
          String.format(
              Locale.ROOT,
              "Watching: %,d added, %,d updated, %,d removed%s.",
              summary.added(),
              summary.updated(),
              summary.removed(),
              result.isComplete() ? "" : ", and more to come"));
    }
    reportNew(
        Stream.concat(
                summary.skipped().stream()
                    .map(file -> "Skipped " + file.file() + ": " + file.cause()),
                summary.warnings().stream())
            .toList());
    return result.isComplete();
  }

  /** Every run lists the same old problems, so only those that the last did not are reported. */
  private void reportNew(List<String> problems) {
    problems.stream().filter(problem -> !reportedProblems.contains(problem)).forEach(report);
    reportedProblems = Set.copyOf(problems);
  }

  /** Waits briefly for the current recordings. The next server does the rest. */
  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join(Duration.ofSeconds(10).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
