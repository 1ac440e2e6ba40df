package org.earworm.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.earworm.files.FileErrors;
import org.earworm.files.StagingFolder;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;

/**
 * The file that {@code -o} names. It appears whole or not at all.
 *
 * @param force whether it may replace a file
 */
record OutputFile(Path path, boolean force) {
  static final String FORCE_HELP = "Replace the file that -o names, if it exists.";

  /**
   * Checks the name before any work is done.
   *
   * @throws BadInputException if it is the input or a folder, or is taken and may not be replaced
   */
  static OutputFile checked(Path path, boolean force, Path input) throws IOException {
    OutputFile output = new OutputFile(path, force);
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder. Give -o the name of a file.");
    } else if (Files.exists(path) && Files.isSameFile(input, path)) {
      throw new BadInputException("-o would overwrite this file. Give it another name.");
    } else if (!force
        && !output.isPipeOrDevice()
        && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw output.taken();
    }
    return output;
  }

  private boolean isPipeOrDevice() {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private BadInputException taken() {
    return new BadInputException(
        path + " exists already. Give -o another name, or add --force to replace it.");
  }

  /**
   * Saves the content.
   *
   * @throws BadInputException if that fails, or the name has been taken since it was checked
   */
  void write(byte[] content) {
    try {
      if (isPipeOrDevice()) {
        Files.write(path, content, StandardOpenOption.WRITE);
      } else {
        writeStaged(content, force ? FileLocation.real(path).path() : path);
      }
    } catch (FileAlreadyExistsException e) {
      throw taken();
    } catch (IOException e) {
      throw new BadInputException(path + " could not be saved. " + FileErrors.explain(e), e);
    }
  }

  private void writeStaged(byte[] content, Path target) throws IOException {
    try (StagingFolder staging = StagingFolder.beside(target)) {
      Path staged = Files.write(staging.path().resolve("output.partial"), content);
      if (force) {
        staging.replace(staged, target);
      } else {
        staging.publish(staged, target);
      }
    }
  }
}
