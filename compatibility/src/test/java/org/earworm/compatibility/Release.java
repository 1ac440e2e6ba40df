package org.earworm.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The fixtures that one release wrote. */
record Release(Path folder) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  /** For {@code @MethodSource}. */
  static final String ALL = "org.earworm.compatibility.Release#all";

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("releases").toAbsolutePath())) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** The release whose interface this build must keep. Stored data is kept for every release. */
  static Release latest() {
    return new Release(Path.of("releases", "37b7414").toAbsolutePath());
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Unpacks its folders {@code index} and {@code contributions}. */
  void unpackInto(Path target) throws IOException {
    try (ZipFile zip = new ZipFile(file("folders.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = target.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip.getInputStream(entry), file);
      }
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
