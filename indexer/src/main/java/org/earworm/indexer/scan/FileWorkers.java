package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.scan.FileIndexer.IndexingCounts;
import org.earworm.indexer.scan.IndexPlan.PendingFile;
import org.earworm.indexer.source.AudioSongReader;

/**
 * Indexes the pending files of a run in parallel: first the scores, and then the recordings, with
 * checkpoints. Progress is reported, and checkpoints are made, on the calling thread.
 */
final class FileWorkers {
  private static final long REPORT_MILLIS = 200;

  /**
   * Checkpoints are this far apart, or further where they would take over a twentieth of the time.
   */
  private static final Duration MIN_CHECKPOINT_INTERVAL = Duration.ofSeconds(5);

  private static final Duration MAX_CHECKPOINT_INTERVAL = Duration.ofSeconds(30);

  private record FinishedFile(PendingFile file, IndexingCounts counts, boolean isWorthRetrying) {}

  private final IndexUpdate update;
  private final SongIds ids;
  private final Set<String> removedIds;
  private final Indexer.Progress progress;
  private final BooleanSupplier shouldPause;
  private final ReadWriteLock writes = new ReentrantReadWriteLock();
  private final Map<FileLocation, FileIndexer> running = new ConcurrentSkipListMap<>();
  private IndexingCounts counts = IndexingCounts.NONE;
  private int filesDone;
  private int files;
  private long recordingBytesDone;
  private long recordingBytes;
  private long hearingSinceNanos;
  private long nextCheckpointNanos;
  private int changesAtCheckpoint;

  /**
   * Creates the workers of one run.
   *
   * @param removedIds the songs that the run has taken out of the index, but may find elsewhere
   * @param shouldPause is asked before each recording; if it says so, the rest are left for later
   */
  FileWorkers(
      IndexUpdate update,
      SongIds ids,
      Set<String> removedIds,
      Indexer.Progress progress,
      BooleanSupplier shouldPause) {
    this.update = update;
    this.ids = ids;
    this.removedIds = removedIds;
    this.progress = progress;
    this.shouldPause = shouldPause;
  }

  IndexingCounts run(List<PendingFile> pending) throws IOException {
    files = pending.size();
    Map<Boolean, List<PendingFile>> byHearing =
        pending.stream().collect(Collectors.partitioningBy(PendingFile::hasRecordings));
    List<PendingFile> recordings = byHearing.getOrDefault(true, List.of());
    runAll(byHearing.getOrDefault(false, List.of()), ForkJoinPool::new);
    recordingBytes = recordings.stream().mapToLong(FileWorkers::bytes).sum();
    hearingSinceNanos = System.nanoTime();
    nextCheckpointNanos = hearingSinceNanos + MIN_CHECKPOINT_INTERVAL.toNanos();
    runAll(recordings, () -> Executors.newFixedThreadPool(AudioSongReader.CONCURRENCY));
    return counts;
  }

  /** Returns whether no file was left for later. */
  boolean isComplete() {
    return filesDone == files;
  }

  private static long bytes(PendingFile file) {
    return Math.max(1, FileStamp.bytesOf(file.file().stamp()));
  }

  private boolean isHearing() {
    return recordingBytes > 0;
  }

  /** A file may have lacked memory only because of its neighbours, so a retry runs on its own. */
  private void runAll(List<PendingFile> pending, Supplier<ExecutorService> pool)
      throws IOException {
    List<PendingFile> again = new ArrayList<>();
    runOn(
        pool.get(),
        pending,
        done -> {
          if (done.isWorthRetrying()) {
            again.add(done.file());
          } else {
            count(done);
          }
        });
    runOn(Executors.newSingleThreadExecutor(), again, this::count);
  }

  private void count(FinishedFile done) {
    counts = counts.plus(done.counts());
    recordingBytesDone += isHearing() ? bytes(done.file()) : 0;
    progress.update(++filesDone, files);
  }

  private void runOn(ExecutorService pool, List<PendingFile> pending, Consumer<FinishedFile> onDone)
      throws IOException {
    BlockingQueue<Future<Optional<FinishedFile>>> finished = new LinkedBlockingQueue<>();
    AtomicBoolean isAborted = new AtomicBoolean();
    try {
      for (PendingFile file : pending) {
        // A ForkJoinPool's own tasks would wrap their exceptions.
        pool.execute(
            new FutureTask<Optional<FinishedFile>>(
                () -> isAborted.get() ? Optional.empty() : index(file)) {
              @Override
              protected void done() {
                finished.add(this);
              }
            });
      }
      for (int left = pending.size(); left > 0; ) {
        Future<Optional<FinishedFile>> next = finished.poll(REPORT_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          next.get().ifPresent(onDone);
          left--;
        }
        if (next == null || isHearing()) {
          report();
        }
      }
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(
          e.getCause() instanceof UncheckedIOException wrapped ? wrapped.getCause() : e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("indexing was interrupted");
    } finally {
      isAborted.set(true);
      awaitEnd(pool);
    }
  }

  /** The update must not be closed under a worker, so an interrupt does not end this wait. */
  private static void awaitEnd(ExecutorService pool) {
    pool.shutdown();
    boolean wasInterrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<FinishedFile> index(PendingFile file) throws IOException {
    if (isHearing() && shouldPause.getAsBoolean()) {
      return Optional.empty();
    }
    FileIndexer indexer = new FileIndexer(file, update, ids, writes.readLock());
    running.put(file.file().file(), indexer);
    try {
      return Optional.of(
          new FinishedFile(file, indexer.run(removedIds), indexer.isWorthRetrying()));
    } finally {
      running.remove(file.file().file());
    }
  }

  private void report() throws IOException {
    progress.songsRead(update.songsPut());
    if (isHearing()) {
      long elapsed = System.nanoTime() - hearingSinceNanos;
      Optional<Duration> timeLeft =
          Optional.of(recordingBytesDone)
              .filter(done -> done > 0)
              .map(
                  done ->
                      Duration.ofNanos((long) ((double) elapsed * (recordingBytes - done) / done)));
      running.keySet().stream()
          .findFirst()
          .ifPresent(file -> progress.hearing(file.toString(), timeLeft));
      checkpointIfDue();
    }
  }

  private void checkpointIfDue() throws IOException {
    long start = System.nanoTime();
    int changes = update.songsPut() + filesDone;
    boolean hasSongs = update.songsPut() > 0 || update.indexExisted();
    if (start - nextCheckpointNanos < 0 || changes == changesAtCheckpoint || !hasSongs) {
      return;
    }
    writes.writeLock().lock();
    try {
      for (FileIndexer indexer : running.values()) {
        indexer.recordProgress();
      }
      ids.saveCorrections();
      update.checkpoint();
    } finally {
      writes.writeLock().unlock();
    }
    changesAtCheckpoint = changes;
    long interval = Math.max(MIN_CHECKPOINT_INTERVAL.toNanos(), 20 * (System.nanoTime() - start));
    nextCheckpointNanos = System.nanoTime() + Math.min(MAX_CHECKPOINT_INTERVAL.toNanos(), interval);
  }
}
