package org.earworm.index.lucene;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.earworm.files.AtomicFiles;
import org.earworm.index.store.HearingStore;
import org.earworm.symbolic.archive.ZipArchive;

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

    try {
      // The index may lie in a folder that is indexed.
      Files.write(Files.createDirectories(folder).resolve(ZipArchive.NO_INDEX), new byte[0]);
      AtomicFiles.replace(folder.resolve(key), hearing);
    } catch (IOException e) {

      throw new IOException(folder + " could not be written (" + e.getMessage() + ")", e);
    }
  }
}
