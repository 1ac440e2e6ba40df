package org.earworm.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOUtils;
import org.earworm.melody.BadInputException;

/** Replaces a file whole or not at all, even if the power fails. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Replaces a file, which no other thread or process may be replacing. */
  public static void replace(Path file, byte[] content) throws IOException {
    replace(file, content, file.resolveSibling(file.getFileName() + ".new"));
  }

  /** Writes a file that only its owner may read, as a temporary file is made. */
  public static void replaceSecret(Path file, String text) throws IOException {
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = Files.createTempFile(folder, "secret", ".new");
    try {
      replace(file, text.getBytes(UTF_8), draft);
    } catch (IOException e) {
      throw new BadInputException(file + " could not be saved. " + FileErrors.explain(e), e);
    }
  }

  private static void replace(Path file, byte[] content, Path draft) throws IOException {
    try {
      IOUtils.fsync(Files.write(draft, content), false);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      IOUtils.deleteFilesIgnoringExceptions(draft);
    }
    IOUtils.fsync(file.toAbsolutePath().getParent(), true);
  }
}
