package org.earworm.contributions.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.lucene.util.IOConsumer;
import org.earworm.files.FileErrors;
import org.earworm.files.StagingFolder;
import org.earworm.index.lucene.SongIndex;
import org.earworm.melody.BadInputException;

/**
 * Backs up an index and its contributions as one zip file, even while a server is running. The file
 * appears only once it is whole and has been read back. docs/contributions.md describes the layout.
 */
public final class Backup {
  static final String MANIFEST = "earworm-backup";
  static final String FORMAT = "1";
  static final String INDEX = "index/";
  static final String CONTRIBUTIONS = "contributions/";

  private Backup() {}

  /**
   * Backs up an index in a folder, and any contributions.
   *
   * @param adminToken a file in the index folder, which is left out because it is a secret
   * @throws BadInputException if the file exists or cannot be written, or anything to back up is
   *     missing, unreadable or damaged
   */
  public static void write(
      Path file, Path indexFolder, Optional<Path> contributions, Path adminToken)
      throws IOException {
    requireReachable(indexFolder);
    SongIndex.require(indexFolder);
    contributions.ifPresent(ContributionBackup::require);
    write(
        file,
        zip -> {
          new IndexBackup(indexFolder, adminToken).addTo(zip);
          if (contributions.isPresent()) {
            new ContributionBackup(contributions.get()).addTo(zip);
          }
        });
  }

  /** Backs up only the contributions, as for an index in OpenSearch. */
  public static void writeContributions(Path file, Path contributions) {
    ContributionBackup.require(contributions);
    write(file, new ContributionBackup(contributions)::addTo);
  }

  private static void write(Path file, IOConsumer<BackupWriter> content) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw taken(file);
    }
    try (StagingFolder staging = StagingFolder.beside(file)) {
      Path staged = Files.createTempFile(staging.path(), "backup", ".partial");
      try (BackupWriter zip = new BackupWriter(staged)) {
        content.accept(zip);
      }
      try (BackupReader written = new BackupReader(staged)) {
        written.verify();
      }
      staging.publish(staged, file);
    } catch (FileAlreadyExistsException e) {
      throw taken(file);
    } catch (IOException e) {
      throw new BadInputException(
          "The backup could not be written to " + file + ". " + FileErrors.explain(e), e);
    }
  }

  private static BadInputException taken(Path file) {
    return new BadInputException(file + " exists already. Give the backup a new name.");
  }

  /** Rejects an index that lies behind a link to nowhere. */
  public static void requireReachable(Path indexFolder) {
    requireNotDangling(indexFolder);
    requireNotDangling(indexFolder.resolve(IndexBackup.LUCENE));
  }

  /** Returns the error for something that belongs in the backup, but cannot be read. */
  static BadInputException unreadable(Path source, IOException cause) {
    return new BadInputException(
        source + " cannot be read, so a backup would not be whole. " + FileErrors.explain(cause),
        cause);
  }

  /** Rejects a symbolic link that leads nowhere, as one to an unplugged disk does. */
  static void requireNotDangling(Path source) {
    if (Files.isSymbolicLink(source) && !Files.exists(source)) {
      throw new BadInputException(
          source
              + " is a link that leads nowhere, so a backup would not be whole. Attach its disk, or mend or delete the link.");
    }
  }
}
