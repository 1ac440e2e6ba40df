package org.earworm.contributions.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.util.IOUtils;
import org.earworm.melody.BadInputException;

/**
 * Writes a backup's zip. A failure to write is an {@link IOException}, and a failure to read a
 * source is a {@link BadInputException} that names it.
 */
final class BackupWriter implements Closeable {
  private final Path file;
  private final BufferedOutputStream out;
  private final ZipOutputStream zip;
  private final byte[] buffer = new byte[1 << 16];

  BackupWriter(Path file) throws IOException {
    this.file = file;
    out = new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.WRITE));
    zip = new ZipOutputStream(out);
    add(Backup.MANIFEST, (Backup.FORMAT + "\n").getBytes(UTF_8));
  }

  /** Returns a path for a private file that is deleted with the staging folder. */
  Path scratchFile(String name) {
    return file.resolveSibling(name);
  }

  void add(String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(content);
  }

  /** Adds a file. Returns false if it has just been deleted. */
  boolean add(String name, Path source) throws IOException {
    InputStream in;
    try {
      in = Files.newInputStream(source);
    } catch (NoSuchFileException deleted) {
      return false;
    } catch (IOException e) {
      throw Backup.unreadable(source, e);
    }
    try (in) {
      zip.putNextEntry(new ZipEntry(name));
      for (int count = read(in, source); count >= 0; count = read(in, source)) {
        zip.write(buffer, 0, count);
      }
      return true;
    }
  }

  private int read(InputStream in, Path source) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw Backup.unreadable(source, e);
    }
  }

  @Override
  public void close() throws IOException {
    // A zip that cannot be finished leaves its stream open.
    IOUtils.close(zip, out);
  }
}
