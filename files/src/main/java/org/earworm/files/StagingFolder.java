package org.earworm.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;

/**
 * A private folder, {@code earworm-partial-N}, in which output is made before it is moved into
 * place. It is deleted when it is closed or the process is told to stop. One that a killed process
 * has left is deleted by the next that is made beside it.
 */
public final class StagingFolder implements Closeable {
  private static final String PREFIX = "earworm-partial-";

  /** Locked while its folder is in use. It is empty until then. */
  private static final String LOCK = "in-use.lock";

  /** This process's folders, and their locks. Guarded by the class, as is the next field. */
  private static final Map<Path, FileChannel> OPEN = new HashMap<>();

  private static boolean isStopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(StagingFolder::deleteAllOpen));
  }

  private final Path path;

  private StagingFolder(Path path) {
    this.path = path;
  }

  /** Makes a staging folder on the same file system as a file. */
  public static StagingFolder beside(Path file) throws IOException {
    return in(parentOf(file));
  }

  public static synchronized StagingFolder in(Path parent) throws IOException {
    requireRunning();
    deleteAbandoned(parent);
    StagingFolder folder =
        new StagingFolder(Files.createTempDirectory(parent.toRealPath(), PREFIX));
    try {
      FileChannel lock =
          FileChannel.open(
              folder.path.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      OPEN.put(folder.path, lock);
      if (tryLock(lock)) {
        lock.write(ByteBuffer.allocate(1));
      }
      return folder;
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(folder);
      throw e;
    }
  }

  private static boolean tryLock(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (IOException fileSystemHasNoLocks) {
      return false;
    }
  }

  /** Returns whether a path is a staging folder of any process. */
  public static boolean isStagingFolder(Path path) {
    return String.valueOf(path.getFileName()).matches(PREFIX + "\\d+")
        && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Deletes the staging folders that killed processes have left in a folder, if it may. */
  public static synchronized void deleteAbandoned(Path parent) {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(parent.toRealPath(), StagingFolder::isStagingFolder)) {
      for (Path folder : folders) {
        if (!OPEN.containsKey(folder) && isAbandoned(folder)) {
          IOUtils.rm(folder);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // What is left does not hinder the work at hand, and the next run tries again.
    }
  }

  private static boolean isAbandoned(Path folder) {
    try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return lock.size() > 0 && tryLock(lock);
    } catch (IOException anotherUsers) {
      return false;
    }
  }

  public Path path() {
    return path;
  }

  /**
   * Runs a brief step whole, even if the process is told to stop meanwhile.
   *
   * @throws InterruptedIOException if the process is stopping already
   */
  public static synchronized void runWhole(IORunnable step) throws IOException {
    requireRunning();
    step.run();
  }

  private static void requireRunning() throws InterruptedIOException {
    if (isStopping) {
      throw new InterruptedIOException("the command was stopped");
    }
  }

  /**
   * Gives a staged file a name that no file has.
   *
   * @throws FileAlreadyExistsException if one has it, however recently it was made
   */
  public void publish(Path staged, Path target) throws IOException {
    IOUtils.fsync(staged, false);
    runWhole(
        () -> {
          try {
            // Unlike a rename, a link never replaces a file.
            Files.createLink(target, staged);
          } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
            Files.move(staged, Files.createFile(target), StandardCopyOption.ATOMIC_MOVE);
          }
        });
    syncFolder(parentOf(target));
  }

  /** Puts a staged file in the place of any other, with that file's permissions. */
  public void replace(Path staged, Path target) throws IOException {
    IOUtils.fsync(staged, false);
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      var permissions = old.readAttributes().permissions();
      // FAT gives all files the same permissions, and refuses to set any.
      if (!permissions.equals(Files.getPosixFilePermissions(staged))) {
        Files.setPosixFilePermissions(staged, permissions);
      }
    }
    runWhole(() -> Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE));
    syncFolder(parentOf(target));
  }

  /** Makes a folder's entries durable, where that can be done. */
  public static void syncFolder(Path folder) {
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot sync a folder.
    }
  }

  private static Path parentOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  @Override
  public void close() throws IOException {
    delete(path);
  }

  private static synchronized void delete(Path folder) throws IOException {
    IOUtils.close(OPEN.remove(folder), () -> IOUtils.rm(folder));
  }

  private static synchronized void deleteAllOpen() {
    isStopping = true;
    for (Path folder : List.copyOf(OPEN.keySet())) {
      // The thread that fills a folder is still running, and may add a file meanwhile.
      for (int attempt = 0; attempt < 100 && Files.exists(folder); attempt++) {
        IOUtils.closeWhileHandlingException(() -> delete(folder));
      }
    }
  }
}
