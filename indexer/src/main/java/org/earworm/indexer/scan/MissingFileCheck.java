package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.manifest.FileTrail;
import org.earworm.index.manifest.FileTrail.FolderMark;
import org.earworm.indexer.file.MusicFileNames;

/**
 * Tells a file that was deleted or moved from one on a disk that is unplugged, by comparing its
 * {@link FileTrail} with the folders that are there now. Not thread-safe.
 */
final class MissingFileCheck {
  /**
   * A folder whose state explains why a file is missing, so that the file may well come back.
   *
   * @param isOtherDisk whether its disk is known to be away. If not, it was only emptied or
   *     removed.
   */
  record UnreachableFolder(Path path, boolean isOtherDisk) {}

  private final FileRecords records;
  private final Set<Path> scopes;
  private final Map<Path, FolderMark> marks = new HashMap<>();
  private final Map<Path, Set<String>> keysOfPresentFiles = new HashMap<>();
  private final Map<Path, Boolean> withMusic = new HashMap<>();
  private final Map<Path, Integer> knownFiles = new HashMap<>();

  /** The missing folders of which a very file has turned up, so that their disk is here. */
  private final Set<Path> renamedFolders = new HashSet<>();

  MissingFileCheck(FileRecords records, List<FileLocation> scopes) {
    this.records = records;
    this.scopes = scopes.stream().map(FileLocation::path).collect(Collectors.toSet());
  }

  /** Returns why a missing file is out of reach, or empty if it was simply deleted or moved. */
  Optional<UnreachableFolder> unreachableFolder(FileRecord record) {
    List<Path> folders = foldersOf(record);
    int top = Math.max(0, folders.indexOf(record.collection().path()));
    // Some file systems number their folders anew each time that they are mounted.
    boolean keysAreStable = true;
    for (int level = top; level >= 0; level--) {
      Path folder = folders.get(level);
      boolean isGiven = level == top || scopes.contains(folder);
      if (!Files.isDirectory(folder)) {
        boolean isOtherDisk =
            Files.isSymbolicLink(folder)
                || hasLostDisk(record, folders)
                || (level == top && isBelowOtherFolder(record, folders));
        return isOtherDisk || isGiven
            ? Optional.of(new UnreachableFolder(folder, isOtherDisk))
            : Optional.empty();
      }
      FolderMark before = record.trail().folder(level);
      boolean isOther = isOther(before, folder);
      if ((before.isMountPoint() && !mark(folder).isMountPoint())
          || ((before.isMountPoint() || (isOther && keysAreStable))
              && !hasFileOf(before, folder))) {
        return Optional.of(new UnreachableFolder(folder, true));
      } else if ((before.key().isEmpty() || (isGiven && knownFiles(folder) > 1))
          && !hasMusic(folder)) {
        return Optional.of(new UnreachableFolder(folder, false));
      }
      keysAreStable &= !isOther;
    }
    return Optional.empty();
  }

  /**
   * Returns whether a file with a missing one's content may be that file, and not just a copy of
   * one that is out of reach.
   */
  boolean mayHaveMoved(FileRecord missing, SongFile arrival) {
    UnreachableFolder folder = unreachableFolder(missing).orElse(null);
    Path path = arrival.file().path();
    if (folder == null || renamedFolders.contains(folder.path())) {
      return true;
    } else if (FileStamp.hasChangeTime(missing.stamp())
        && FileStamp.isSameFile(missing.stamp(), arrival.stamp())) {
      renamedFolders.add(folder.path());
      return true;
    } else if (path.startsWith(folder.path())) {
      return !hasLostDisk(missing, foldersOf(missing));
    }
    Optional<Path> remains = foldersOf(missing).stream().filter(Files::isDirectory).findFirst();
    if (folder.isOtherDisk() || remains.isEmpty() || missing.trail().fileKey().isEmpty()) {
      return false;
    }
    // A move keeps the file's key, unless it goes to another disk.
    return missing.trail().fileKey().equals(arrival.trail().fileKey())
        || !FileTrail.deviceOf(remains.get()).equals(FileTrail.deviceOf(path));
  }

  /** Returns a file's own folder, and those above it. */
  private static List<Path> foldersOf(FileRecord record) {
    return Stream.iterate(record.file().path().getParent(), Objects::nonNull, Path::getParent)
        .toList();
  }

  private boolean hasLostDisk(FileRecord record, List<Path> folders) {
    return IntStream.range(0, folders.size())
        .anyMatch(
            level ->
                record.trail().folder(level).isMountPoint()
                    && !mark(folders.get(level)).isMountPoint());
  }

  /** Returns whether the nearest folder that is left is another, as under a bind mount. */
  private boolean isBelowOtherFolder(FileRecord record, List<Path> folders) {
    return IntStream.range(0, folders.size())
        .filter(level -> Files.isDirectory(folders.get(level)))
        .limit(1)
        .anyMatch(level -> isOther(record.trail().folder(level), folders.get(level)));
  }

  private boolean isOther(FolderMark before, Path folder) {
    return !before.key().isEmpty() && !before.key().equals(mark(folder).key());
  }

  private FolderMark mark(Path folder) {
    return marks.computeIfAbsent(folder, FolderMark::of);
  }

  private int knownFiles(Path folder) {
    return knownFiles.computeIfAbsent(folder, unused -> recordsIn(folder).size());
  }

  /**
   * Returns whether any file of the folder that was at a path is still there. Those that were found
   * in the folder that took its place, such as strays under a mount point, do not count.
   */
  private boolean hasFileOf(FolderMark before, Path folder) {
    return keysOfPresentFiles(folder).stream()
        .anyMatch(key -> !isOther(before, folder) || !key.equals(mark(folder).key()));
  }

  /** Returns the keys that a folder had when those of its files that still exist were read. */
  private Set<String> keysOfPresentFiles(Path folder) {
    return keysOfPresentFiles.computeIfAbsent(
        folder,
        unused -> {
          Set<String> keys = new HashSet<>();
          for (FileRecord known : recordsIn(folder)) {
            Path file = known.file().path();
            int level = Math.max(0, file.getNameCount() - folder.getNameCount() - 1);
            String key = known.trail().folder(level).key();
            if (!keys.contains(key) && Files.exists(file)) {
              keys.add(key);
            }
          }
          return keys;
        });
  }

  private List<FileRecord> recordsIn(Path folder) {
    return records.within(List.of(FileLocation.of(folder)));
  }

  private boolean hasMusic(Path folder) {
    return withMusic.computeIfAbsent(
        folder,
        unused -> {
          try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.anyMatch(
                file -> MusicFileNames.isMusic(String.valueOf(file.getFileName())));
          } catch (IOException | UncheckedIOException unlistable) {
            return !keysOfPresentFiles(folder).isEmpty();
          }
        });
  }
}
