package org.earworm.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.store.SongIndex;

/** The index that serves when none is named. It starts out holding the starter catalog. */
record DefaultIndex(Path indexData) {
  private static final String STARTER = "starter";

  /** Its folder, which may be missing. */
  Path place() {
    return indexData.resolve("default");
  }

  /** Its folder, in which it is first built if it is missing. */
  Path folder() throws IOException {
    Path folder = place();
    if (!SongIndex.exists(folder)) {
      Path lockFile = Files.createDirectories(folder).resolve("starter.lock");
      // Commands that start together wait for the first to build it.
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

  /** With its own copy, the index can be moved to another place or another release. */
  private Path copyStarter(Path folder) throws IOException {
    Path copy = Files.createDirectories(folder.resolve(STARTER));
    try (DirectoryStream<Path> books =
        Files.newDirectoryStream(indexData.resolve(STARTER), "*.abc")) {
      for (Path book : books) {
        Files.copy(book, copy.resolve(book.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return copy;
  }
}
