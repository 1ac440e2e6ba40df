package org.earworm.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.earworm.melody.BadInputException;

/** Turns file errors into one-line messages for the user. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns the cause and its remedy, without the file's name. */
  public static String explain(Exception cause) {
    if (cause instanceof UncheckedIOException wrapped) {
      return explain(Objects.requireNonNull(wrapped.getCause()));
    }
    if (cause instanceof BadInputException || cause instanceof ExplainedIOException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof InvalidPathException) {
      return "This is no file name. Check the path.";
    }

    if (cause instanceof NoSuchFileException) {
      return "There is no such file or folder. Check the path.";
    }
    if (cause instanceof AccessDeniedException) {
      return "Access is denied. Check the permissions.";
    }
    String reason =
        cause instanceof FileSystemException fileSystemError
            ? fileSystemError.getReason()
            : cause.getMessage();
    return "The file cannot be used: "
        + Objects.requireNonNullElse(reason, "input or output failed")
        + ".";
  }

  /** Rejects anything but a regular file, since a pipe or a device may never end. */
  public static void requireFile(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new BadInputException(
          (attributes.isDirectory() ? "This is a folder." : "This is a pipe or a device.")
              + " Give a file.");
    }
  }
}
