package org.earworm.contributions.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.earworm.files.StagingFolder;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.store.IndexBusyException;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.melody.BadInputException;

/** Verifies an index folder and adds its files to a backup. Symbolic links are followed. */
final class IndexBackup {
  static final String LUCENE = "lucene";

  private final Path folder;
  private final String tokenName;

  IndexBackup(Path folder, Path adminToken) throws IOException {
    this.folder = folder.toRealPath();
    tokenName = String.valueOf(adminToken.getFileName());
  }

  void addTo(BackupWriter zip) throws IOException {
    try (Closeable unusedLock = lockOutWriters();
        SongIndex index = openVerified()) {
      Set<Path> added = new HashSet<>();
      boolean isComplete;
      // A file that is gone when its turn comes may have been renamed, as a waiting upload is.
      do {
        isComplete = true;
        for (Path file : files()) {
          if (!added.contains(file)) {
            if (zip.add(entryName(file), file)) {
              added.add(file);
            } else {
              isComplete = false;
            }
          }
        }
      } while (!isComplete);
      if (!index.isCurrent()) {
        throw new IndexBusyException(folder.toString());
      }
    }
  }

  /** A read-only index cannot be locked. If another user changes it, the backup fails instead. */
  private Closeable lockOutWriters() {
    try {
      return LuceneUpdate.begin(folder);
    } catch (FileSystemException readOnly) {
      return () -> {};
    } catch (IOException e) {
      throw Backup.unreadable(folder, e);
    }
  }

  private SongIndex openVerified() {
    try {
      SongIndex.verify(folder);
      CorrectionStore.read(folder);
      return SongIndex.open(folder);
    } catch (IOException e) {
      throw Backup.unreadable(
          e instanceof FileSystemException named && named.getFile() != null
              ? Path.of(named.getFile())
              : folder,
          e);
    }
  }

  private String entryName(Path file) {
    return Backup.INDEX
        + FileLocation.of(file).uri().substring(FileLocation.of(folder).uri().length() + 1);
  }

  /** Lists the files by name, so that Lucene's commit is restored after the files that it names. */
  private SortedSet<Path> files() throws IOException {
    SortedSet<Path> files = new TreeSet<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            return isLeftOut(path) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
            if (!isLeftOut(path)) {
              Backup.requireNotDangling(path);
              if (attributes.isRegularFile() && !isLock(path, attributes)) {
                files.add(path);
              }
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException e) {
            if (e instanceof FileSystemLoopException) {
              throw new BadInputException(
                  path + " leads through a link to a folder that holds it. Delete the link.");
            } else if (e instanceof NoSuchFileException || isLeftOut(path)) {
              return FileVisitResult.CONTINUE;
            }
            throw Backup.unreadable(path, e);
          }
        });
    return files;
  }

  /** Earworm's lock files are empty. Reading one would release this process's lock on it. */
  private boolean isLock(Path file, BasicFileAttributes attributes) {
    return attributes.size() == 0
        && file.toString().endsWith(".lock")
        && (folder.equals(file.getParent()) || folder.resolve(LUCENE).equals(file.getParent()));
  }

  /** A contribution store may lie inside the index folder, but is backed up separately. */
  private boolean isLeftOut(Path path) {
    String name = String.valueOf(path.getFileName());
    boolean isInStore = Files.exists(path.resolveSibling(ContributionStore.DATABASE));
    return StagingFolder.isStagingFolder(path)
        || (isInStore && ContributionStore.FILE_NAMES.contains(name))
        || ((isInStore || folder.equals(path.getParent())) && isToken(name));
  }

  /** The token is written to a temporary file first. */
  private boolean isToken(String name) {
    return name.equals(tokenName) || name.matches("token\\d+\\.new");
  }
}
