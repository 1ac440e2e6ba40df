package org.earworm.indexer.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.file.NoIndex;

/** The hearings of an index in a folder: a file for each. */
record HearingFolder(Path folder) implements HearingStore {
  @Override
  public Optional<byte[]> read(String key) throws IOException {
    try {
      return Optional.of(Files.readAllBytes(folder.resolve(key)));
    } catch (NoSuchFileException notHeard) {
      return Optional.empty();
    }
  }

  @Override
  public synchronized void write(String key, byte[] hearing) throws IOException {
    Path draft = folder.resolve("hearing.new");
    try {
      // The index may lie in a folder that is indexed.
      Files.write(Files.createDirectories(folder).resolve(NoIndex.FILE_NAME), new byte[0]);
      Files.move(Files.write(draft, hearing), folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      IOUtils.deleteFilesIgnoringExceptions(draft);
      throw new IOException(folder + " could not be written (" + e.getMessage() + ")", e);
    }
  }
}
