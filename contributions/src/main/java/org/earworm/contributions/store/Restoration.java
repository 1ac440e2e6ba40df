package org.earworm.contributions.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.lucene.util.IOUtils;
import org.earworm.files.FileErrors;
import org.earworm.files.StagingFolder;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;

/**
 * Restores a {@link Backup} into missing or empty folders. Files are moved in only after the whole
 * backup has been read.
 */
public final class Restoration implements Closeable {
  /** A folder that has been unpacked, and where it goes. */
  private record UnpackedFolder(Path staged, Path target) {}

  private final BackupReader zip;
  private final List<StagingFolder> stagingFolders = new ArrayList<>();
  private final List<UnpackedFolder> unpacked = new ArrayList<>();

  private Restoration(BackupReader zip) {
    this.zip = zip;
  }

  /**
   * Restores a backup, and returns whether it held an index. If not, the index folder is not used.
   *
   * @param indexFolder empty if the index is in OpenSearch
   * @throws BadInputException if the backup is damaged or from a later release, or a folder is not
   *     empty, cannot be written, or is needed and not given
   */
  public static boolean restore(Path file, Optional<Path> indexFolder, Optional<Path> contributions)
      throws IOException {
    FileErrors.requireFile(file);
    Optional<Path> index;
    try (Restoration restoration = new Restoration(new BackupReader(file))) {
      restoration.requireFolders(indexFolder.isPresent(), contributions.isPresent());
      index = restoration.zip.hasFilesUnder(Backup.INDEX) ? indexFolder : Optional.empty();
      restoration.restore(index, contributions);
    } catch (ZipException | EOFException e) {
      throw new BadInputException(file + " is not a whole backup.", e);
    }
    if (index.isPresent()) {
      requireUsable(index.get());
    }
    return index.isPresent();
  }

  private void requireFolders(boolean forIndex, boolean forContributions) throws IOException {
    zip.requireKnownFormat();
    boolean hasIndex = zip.hasFilesUnder(Backup.INDEX);
    boolean hasContributions = zip.hasFilesUnder(Backup.CONTRIBUTIONS);
    if (!hasIndex && !hasContributions) {
      throw new ZipException("it holds nothing");
    } else if (hasIndex && !forIndex) {
      throw new BadInputException(
          "This backup has an index, which cannot go into OpenSearch. Give it a folder with --index.");
    } else if (hasContributions != forContributions) {
      throw new BadInputException(
          forContributions
              ? "This backup has no contributions. Leave out --contributions."
              : "This backup has contributions. Give them a folder with --contributions.");
    }
  }

  private void restore(Optional<Path> index, Optional<Path> contributions) throws IOException {
    List<Path> targets = Stream.concat(index.stream(), contributions.stream()).toList();
    for (Path target : targets) {
      requireEmpty(target);
    }
    if (index.isPresent() && contributions.isPresent()) {
      FileLocation first = FileLocation.real(index.get());
      FileLocation second = FileLocation.real(contributions.get());
      if (first.isWithin(second) || second.isWithin(first)) {
        throw new BadInputException("Give the index and the contributions folders that lie apart.");
      }
    }
    if (contributions.isPresent()) {
      unpack(Backup.CONTRIBUTIONS, contributions.get());
    }
    if (index.isPresent()) {
      unpack(Backup.INDEX, index.get());
    }
    StagingFolder.runWhole(
        () -> {
          for (UnpackedFolder folder : unpacked) {
            moveIn(folder.staged(), folder.target());
          }
        });
  }

  private static void requireEmpty(Path folder) throws IOException {
    StagingFolder.deleteAbandoned(folder);
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isDirectory(folder) && entriesOf(folder).isEmpty())) {
      throw new BadInputException(
          folder
              + (Files.exists(folder) ? " is not empty." : " is a link that leads nowhere.")
              + " Move it away, or restore to another folder.");
    }
  }

  private static List<Path> entriesOf(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  /** Unpacks in the nearest folder that exists, which is on the target's own file system. */
  private void unpack(String prefix, Path target) throws IOException {
    Path absolute = FileLocation.real(target).path();
    Path existing = absolute;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    try {
      StagingFolder staging = StagingFolder.in(existing);
      stagingFolders.add(staging);
      Path staged = Files.createTempDirectory(staging.path(), "restored");
      zip.unpack(prefix, staged);
      if (prefix.equals(Backup.CONTRIBUTIONS)) {
        if (!ContributionStore.exists(staged)) {
          throw new ZipException("no database");
        }
        // Opening the store makes its files private, and keeps "earworm index" out of its audio.
        StagingFolder.runWhole(() -> ContributionStore.open(staged).close());
      }
      unpacked.add(new UnpackedFolder(staged, absolute));
    } catch (ZipException | EOFException e) {
      throw e;
    } catch (IOException e) {
      throw new BadInputException(
          "The backup could not be restored to " + target + ". " + FileErrors.explain(e), e);
    }
  }

  /**
   * An existing folder may be a mount point, so it is filled rather than replaced. What makes it
   * count as an index or a contribution store comes last.
   */
  private static void moveIn(Path staged, Path target) throws IOException {
    if (Files.notExists(target)) {
      Path parent = Files.createDirectories(Objects.requireNonNull(target.getParent()));
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
      StagingFolder.syncFolder(parent);
      return;
    }
    Comparator<Path> order =
        Comparator.comparing(
            entry ->
                entry.endsWith(IndexBackup.LUCENE) || entry.endsWith(ContributionStore.DATABASE));
    for (Path entry : entriesOf(staged).stream().sorted(order).toList()) {
      Files.move(entry, target.resolve(staged.relativize(entry)));
    }
    StagingFolder.syncFolder(target);
  }

  /**
   * An earlier release may have backed up a damaged index, or left it out. The other files are
   * worth having, so they stay.
   */
  private static void requireUsable(Path index) throws IOException {
    try {
      SongIndex.verify(index);
    } catch (BadInputException e) {
      throw new BadInputException(
          "The backup's files are restored, but it has no usable index. " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(zip, () -> IOUtils.close(stagingFolders));
  }
}
