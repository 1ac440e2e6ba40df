package org.earworm.webapp.http;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.file.FileErrors;

/** Saves the server's token and key. */
public final class SecretFiles {
  private SecretFiles() {}

  /**
   * Writes a file that only its owner may read, whole or not at all.
   *
   * @throws BadInputException if the disk cannot take it
   */
  public static void write(Path file, String text) throws IOException {
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    // A temporary file is created for its owner alone.
    Path written = Files.createTempFile(folder, "secret", ".new");
    try {
      Files.writeString(written, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(written);
      throw new BadInputException(file + " could not be saved. " + FileErrors.explain(e), e);
    }
  }
}
