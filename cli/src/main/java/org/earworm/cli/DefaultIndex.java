package org.earworm.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.earworm.files.FileErrors;
import org.earworm.index.lucene.SongIndex;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;

/**
 * The index used when no other is given. It initially holds the starter catalog.
 *
 * @param path the index's folder, which may not exist yet
 * @param starter the folder of the starter catalog
 */
record DefaultIndex(Path path, Path starter) {
  /** Returns the index's folder, building the index first if it is missing. */
  Path folder() throws IOException {
    Path folder = path();
    if (!SongIndex.exists(folder)) {
      Path lockFile = create(folder).resolve("starter.lock");
      // Concurrent commands wait for the first one to build the index.
      try (FileChannel lock =
          FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!SongIndex.exists(folder)) {
          Indexer.index(List.of(copyStarter(folder)), folder, (done, files) -> {});
        }
      }
    }
    return folder;
  }

  private static Path create(Path folder) {
    try {
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "The default index cannot be made in "
              + folder
              + ". "
              + FileErrors.explain(e)
              + " Set EARWORM_HOME to a folder of your own, or give --index.",
          e);
    }
  }

  /**
   * Copies the starter catalog into the index folder, so that the index can be moved to another
   * location or release.
   */
  private Path copyStarter(Path folder) throws IOException {
    Path starterCopy = Files.createDirectories(folder.resolve("starter"));
    try (DirectoryStream<Path> books = Files.newDirectoryStream(starter, "*.abc")) {
      for (Path book : books) {
        Files.copy(
            book, starterCopy.resolve(book.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return starterCopy;
  }
}
