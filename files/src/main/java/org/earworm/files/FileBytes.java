package org.earworm.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earworm.melody.BadInputException;

/** Reads whole files, subject to a size limit. */
public final class FileBytes {
  private FileBytes() {}

  /**
   * Returns the bytes of a regular file.
   *
   * @throws BadInputException if the path is not a regular file, or the file is too large
   */
  public static byte[] read(Path file, int maxMegabytes) throws IOException {
    FileErrors.requireFile(file);
    requireSize(Files.size(file), maxMegabytes);
    return Files.readAllBytes(file);
  }

  public static void requireSize(long bytes, int maxMegabytes) {
    if (bytes > (long) maxMegabytes << 20) {
      throw new BadInputException("The file is larger than " + maxMegabytes + " MB. Split it.");
    }
  }
}
