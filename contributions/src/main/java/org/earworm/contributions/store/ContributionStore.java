package org.earworm.contributions.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.Objects;
import java.util.Set;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.archive.ZipArchive;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The folder that holds the database of accounts and contributions, and their audio. Only one
 * server can open it at a time. docs/contributions.md describes the layout.
 */
public final class ContributionStore implements Closeable {
  static final String DATABASE = "earworm.sqlite";
  static final String AUDIO = "audio";
  private static final String LOCK = "server.lock";

  /** The names of all that a store keeps in its folder. */
  static final Set<String> FILE_NAMES = Set.of(DATABASE, DATABASE + "-journal", AUDIO, LOCK);

  /**
   * The number of the latest {@code migration-N.sql}, stored as the database's {@code
   * user_version}.
   */
  private static final int VERSION = 1;

  private static final int BUSY_MILLIS = 20_000;

  private final FileChannel lock;
  private final AccountTable accounts;
  private final ContributionTable contributions;

  private ContributionStore(Path folder, FileChannel lock) throws IOException {
    this.lock = lock;
    Jdbi database = connect(folder.resolve(DATABASE));
    migrate(database, folder);
    Path audio = Files.createDirectories(folder.resolve(AUDIO));
    // Without this marker, "earworm index" on a parent folder would publish unapproved recordings.
    Files.write(audio.resolve(ZipArchive.NO_INDEX), new byte[0]);
    makePrivate(audio);
    makePrivate(folder.resolve(DATABASE));
    accounts = new AccountTable(database, Clock.systemUTC());
    contributions = new ContributionTable(database, audio);
    contributions.deleteOrphanedAudio();
  }

  /**
   * Opens the store. A missing folder is created with owner-only permissions.
   *
   * @throws BadInputException if the store is in use, damaged, or from a later release
   */
  public static ContributionStore open(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file. Give the contributions a folder.");
    } else if (Files.notExists(folder)) {
      makePrivate(Files.createDirectories(folder));
    } else if (folder.resolve(DATABASE).toFile().length() == 0
        && Files.exists(folder.resolve(AUDIO))) {
      throw new BadInputException(
          folder + " has audio, but no " + DATABASE + ". Restore it, or give another folder.");
    }
    FileChannel lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw new BadInputException("Another server is using " + folder + ". Stop it first.");
      }
      return new ContributionStore(folder.toRealPath(), lock);
    } catch (JdbiException e) {
      lock.close();
      throw damaged(folder, e);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Returns whether a folder holds a store. */
  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(DATABASE));
  }

  private static BadInputException damaged(Path folder, JdbiException cause) {
    return new BadInputException(
        folder.resolve(DATABASE)
            + " is damaged, or cannot be written. Check the disk, or restore a backup.",
        cause);
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private static void makePrivate(Path path) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(
          path,
          PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
    }
  }

  /** Connects to a database, with commits synced to disk and deleted content overwritten. */
  static Jdbi connect(Path file) {
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    config.setPragma(SQLiteConfig.Pragma.SYNCHRONOUS, "EXTRA");
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    SQLiteDataSource source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    return Jdbi.create(source);
  }

  private static void migrate(Jdbi database, Path folder) throws IOException {
    database.useTransaction(
        handle -> {
          for (int next = version(handle, folder) + 1; next <= VERSION; next++) {
            try (InputStream script =
                Objects.requireNonNull(
                    ContributionStore.class.getResourceAsStream("migration-" + next + ".sql"))) {
              handle
                  .createScript(new String(script.readAllBytes(), UTF_8))
                  .executeAsSeparateStatements();
            }
            handle.execute("PRAGMA user_version = " + next);
          }
        });
  }

  /** Returns the schema version, and rejects one from a later release. */
  static int version(Handle database, Path folder) {
    int version = database.select("PRAGMA user_version").mapTo(int.class).one();
    if (version > VERSION) {
      throw new BadInputException(
          "The contributions in " + folder + " are from a later release. Update Earworm.");
    }
    return version;
  }

  public AccountTable accounts() {
    return accounts;
  }

  public ContributionTable contributions() {
    return contributions;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
