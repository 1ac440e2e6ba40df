package org.earworm.contributions.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.lucene.util.IOUtils;
import org.earworm.files.StagingFolder;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;

/** Reads a backup's zip, and checks each entry's checksum. Damage is a {@link ZipException}. */
final class BackupReader implements Closeable {
  private static final int MAX_MANIFEST_BYTES = 1024;

  private final ZipFile zip;

  BackupReader(Path file) throws IOException {
    zip = new ZipFile(file.toFile());
  }

  /** Rejects a zip that is no backup, or is from a later release. */
  void requireKnownFormat() throws IOException {
    ZipEntry manifest = zip.getEntry(Backup.MANIFEST);
    if (manifest == null || manifest.getSize() > MAX_MANIFEST_BYTES) {
      throw new ZipException("no manifest");
    }
    ByteArrayOutputStream format = new ByteArrayOutputStream();
    copy(manifest, format);
    if (!format.toString(UTF_8).strip().equals(Backup.FORMAT)) {
      throw new BadInputException("This backup is from a later release. Update Earworm.");
    }
  }

  boolean hasFilesUnder(String prefix) {
    return !filesUnder(prefix).isEmpty();
  }

  private List<? extends ZipEntry> filesUnder(String prefix) {
    return Collections.list(zip.entries()).stream()
        .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
        .toList();
  }

  /** Reads every entry. */
  void verify() throws IOException {
    for (ZipEntry entry : filesUnder("")) {
      copy(entry, OutputStream.nullOutputStream());
    }
  }

  /**
   * Extracts the entries under a prefix. Entry names are percent-encoded to preserve the bytes of
   * each file name.
   */
  void unpack(String prefix, Path folder) throws IOException {
    for (ZipEntry entry : filesUnder(prefix)) {
      Path file = resolveEntry(entry.getName().substring(prefix.length()), folder);
      // This would otherwise bring back a staging folder that a stopping process has deleted.
      StagingFolder.runWhole(() -> Files.createDirectories(file.getParent()));
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
        copy(entry, out);
      }
      IOUtils.fsync(file, false);
    }
  }

  private void copy(ZipEntry entry, OutputStream out) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      in.transferTo(out);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("a checksum is wrong");
      }
    }
  }

  private static Path resolveEntry(String name, Path folder) throws ZipException {
    try {
      Path file = new FileLocation(FileLocation.of(folder).uri() + "/" + name).path().normalize();
      if (file.startsWith(folder)) {
        return file;
      }
    } catch (IllegalArgumentException malformed) {
      // Rejected below.
    }
    throw new ZipException("a name leads out of its folder");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
