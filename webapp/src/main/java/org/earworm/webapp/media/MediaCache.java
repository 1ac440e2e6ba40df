package org.earworm.webapp.media;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.http.DiskProblems;
import org.earworm.webapp.http.TemporaryFiles;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks and converts recordings and covers, and keeps the latest in a private temporary folder.
 * Thread-safe.
 */
final class MediaCache implements Closeable {
  private static final int MAX_KILOBYTES = 1 << 20;

  /** A file that nobody plays is deleted, so an idle server holds no temporary files. */
  private static final Duration IDLE_LIFETIME = Duration.ofMinutes(5);

  /** Writes a file of the cache. */
  interface FileMaker {
    void write(Path file) throws IOException;
  }

  /** Few at once, so that conversions leave cores for searches. */
  private final ConcurrencyLimiter limiter =
      new ConcurrencyLimiter(Math.max(2, Runtime.getRuntime().availableProcessors() / 2), 64);

  private final AsyncCache<String, Path> files =
      Caffeine.newBuilder()
          .maximumWeight(MAX_KILOBYTES)
          .<String, Path>weigher((key, file) -> weight(file))
          .expireAfterAccess(IDLE_LIFETIME)
          .scheduler(Scheduler.systemScheduler())
          .evictionListener((key, file, cause) -> deleteLater(file))
          .buildAsync();

  private @Nullable Path folder;

  private static int weight(Path file) {
    return (int) Math.min(MAX_KILOBYTES / 4, 4 + file.toFile().length() / 1024);
  }

  /** A request may have been given the file just before its eviction, and not yet opened it. */
  private static void deleteLater(@Nullable Path file) {
    CompletableFuture.delayedExecutor(10, TimeUnit.SECONDS)
        .execute(() -> IOUtils.deleteFilesIgnoringExceptions(file));
  }

  /** Returns the file for a key. Requests for one that is being made wait for it. */
  Path get(String key, FileMaker maker) throws IOException {
    CompletableFuture<Path> fresh = new CompletableFuture<>();
    CompletableFuture<Path> known = files.asMap().putIfAbsent(key, fresh);
    if (known == null) {
      try (Permit unusedPlace = limiter.enter()) {
        fresh.complete(limiter.run(() -> make(maker)));
      } catch (IOException | RuntimeException | Error e) {
        // Caffeine would log any other failure of the future.
        files.asMap().remove(key, fresh);
        fresh.cancel(false);
        throw e;
      }
    }
    try {
      Path file = (known == null ? fresh : known).join();
      if (known == null || Files.exists(file)) {
        return file;
      }
      // Systems clear out old temporary files.
      files.asMap().remove(key, known);
    } catch (CancellationException failedForAnotherRequest) {
      // This request tries for itself, and so gets the cause.
    }
    return get(key, maker);
  }

  private Path make(FileMaker maker) throws IOException {
    Path file = scratchFile();
    try {
      DiskProblems.writingTo(file, () -> maker.write(file));
      return file;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  private synchronized Path scratchFile() throws IOException {
    if (folder == null || Files.notExists(folder)) {
      folder = TemporaryFiles.forMedia();
    }
    Path parent = folder;
    return DiskProblems.storingIn(parent, () -> Files.createTempFile(parent, "", ""));
  }

  @Override
  public synchronized void close() throws IOException {
    if (folder != null) {
      IOUtils.rm(folder);
    }
  }
}
