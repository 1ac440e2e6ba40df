package org.earworm.indexer.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.earworm.index.manifest.FileLocation;
import org.earworm.symbolic.archive.ZipArchive;

/** Finds the marker file that keeps a folder out of every index. Not thread-safe. */
public final class NoIndex {

  private final Map<FileLocation, Boolean> marked = new HashMap<>();

  public static boolean isMarked(Path folder) {
    return Files.exists(folder.resolve(ZipArchive.NO_INDEX));
  }

  /** Returns whether a folder above a path is marked, up to the one that holds its collection. */
  public boolean covers(FileLocation path, FileLocation collection) {
    FileLocation folder = path;
    do {
      folder = folder.parent();
      if (marked.computeIfAbsent(folder, unknown -> isMarked(unknown.path()))) {
        return true;
      }
    } while (folder.isWithin(collection) && !folder.equals(FileLocation.ROOT));
    return false;
  }
}
