package org.earworm.webapp.http;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;

/**
 * Turns a write that a full or read-only disk refuses into a problem that names the cause. Only the
 * log names the path.
 */
public final class DiskProblems {
  private static final Logger LOG = Logger.getLogger(DiskProblems.class.getName());

  /** A disk with less room than this counts as full, once a write to it has failed. */
  private static final long MIN_FREE_BYTES = 1 << 16;

  /** Java has no types for these faults, so each is known by the system's or SQLite's words. */
  private enum DiskFault {
    FULL(
        507,
        "The server's disk is full. Try again once its admin has made room.",
        "No space left on device|quota exceeded|not enough space on the disk|disk is full"),
    READ_ONLY(
        503,
        "The server's disk or folder is read-only. Try again once its admin has made it writable.",
        "Read-only file system|write protected|readonly database");

    private final int status;
    private final String detail;
    private final Pattern words;

    DiskFault(int status, String detail, String words) {
      this.status = status;
      this.detail = detail;
      this.words = Pattern.compile(words);
    }
  }

  private DiskProblems() {}

  /**
   * Runs a task that writes to a file or folder, and returns its result.
   *
   * @throws HttpProblem 507 if the disk is full, or 503 if it is read-only
   */
  public static <T> T storingIn(Path path, IOSupplier<T> task) throws IOException {
    try {
      return task.get();
    } catch (IOException | RuntimeException e) {
      Optional<DiskFault> fault =
          namedBy(e).or(() -> reasons(e).findAny().flatMap(unused -> stateOf(path)));
      if (fault.isEmpty()) {
        throw e;
      }
      LOG.warning("Nothing can be written to " + path + ": " + reasons(e).findFirst().orElse(""));
      HttpProblem problem = new HttpProblem(fault.get().status, fault.get().detail);
      throw fault.get() == DiskFault.READ_ONLY ? problem.with("Retry-After", "300") : problem;
    }
  }

  /** Like {@link #storingIn}, for a task without a result. */
  public static void writingTo(Path path, IORunnable task) throws IOException {
    storingIn(
        path,
        () -> {
          task.run();
          return path;
        });
  }

  /** Returns a line for the user, if a failure says that the disk is full or read-only. */
  public static Optional<String> causeOf(Exception failure) {
    return namedBy(failure).map(fault -> fault.detail);
  }

  private static Optional<DiskFault> namedBy(Exception failure) {
    return Stream.of(DiskFault.values())
        .filter(fault -> reasons(failure).anyMatch(fault.words.asPredicate()))
        .findFirst();
  }

  /** Returns the system's words for a failure and its causes. Other messages may quote a client. */
  private static Stream<String> reasons(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(cause -> cause instanceof IOException || cause instanceof SQLException)
        .map(
            cause ->
                Objects.requireNonNullElse(
                    cause instanceof FileSystemException named
                        ? named.getReason()
                        : cause.getMessage(),
                    cause.getClass().getSimpleName()));
  }

  /** Asks the disk itself, since the system's words may be in another language. */
  private static Optional<DiskFault> stateOf(Path path) {
    return Stream.iterate(path.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .filter(Files::isDirectory)
        .findFirst()
        .flatMap(
            folder ->
                !Files.isWritable(folder)
                    ? Optional.of(DiskFault.READ_ONLY)
                    : Optional.of(DiskFault.FULL)
                        .filter(unused -> folder.toFile().getUsableSpace() < MIN_FREE_BYTES));
  }
}
