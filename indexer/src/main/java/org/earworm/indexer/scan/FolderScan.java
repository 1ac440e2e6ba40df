package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earworm.index.manifest.FileLocation;
import org.earworm.indexer.companion.CompanionFolder;
import org.earworm.indexer.file.PassedOverFiles;
import org.earworm.symbolic.ScoreFormat;

/** The music files at the paths of a run. */
final class FolderScan {
  /** The given paths, without those that are inside another. */
  final List<FileLocation> scopes;

  final Map<FileLocation, SongFile> files = new LinkedHashMap<>();

  /** The paths that could not be listed, each with its error message. */
  final Map<FileLocation, String> unreadable = new LinkedHashMap<>();

  /** The UltraStar files that give a recording's notes, and so are no songs of their own. */
  final Set<FileLocation> noteFiles = new HashSet<>();

  final PassedOverFiles passedOver = new PassedOverFiles();
  private final Map<FileLocation, CompanionFolder> companions = new HashMap<>();

  /** Walks the paths. A path inside a known collection belongs to that. */
  FolderScan(Collection<FileLocation> paths, Set<FileLocation> known) throws IOException {
    Set<FileLocation> given = new LinkedHashSet<>(paths);
    Set<FileLocation> collections = new HashSet<>(given);
    collections.addAll(known);
    scopes = given.stream().filter(path -> outermost(path, given).equals(path)).toList();
    for (FileLocation path : given) {
      // An explicitly named file may have an extension that the folder walk skips.
      if (outermost(path, given).equals(path) || !Files.isDirectory(path.path())) {
        MusicFileWalker.files(path, outermost(path, collections), unreadable::put, passedOver)
            .forEach(file -> files.putIfAbsent(file.file(), file));
      }
    }
    files.keySet().stream()
        .filter(
            file ->
                !given.contains(file)
                    && ScoreFormat.isPlainText(file.name())
                    && companionsBeside(file).isNoteFileOfRecording(file.name()))
        .forEach(noteFiles::add);
    files.keySet().removeAll(noteFiles);
  }

  CompanionFolder companionsBeside(FileLocation file) {
    return companions.computeIfAbsent(file.parent(), CompanionFolder::of);
  }

  private static FileLocation outermost(FileLocation path, Set<FileLocation> candidates) {
    FileLocation outermost = path;
    for (FileLocation ancestor = path;
        !ancestor.parent().equals(ancestor);
        ancestor = ancestor.parent()) {
      outermost = candidates.contains(ancestor.parent()) ? ancestor.parent() : outermost;
    }
    return outermost;
  }
}
