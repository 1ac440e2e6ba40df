package org.earworm.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where this copy of Earworm is, and where it keeps what it writes.
 *
 * @param program the checkout or unpacked archive, which holds the starter catalog
 * @param environment the process's environment variables
 * @param system the operating system's name, as in {@code os.name}
 */
record Installation(Path program, Map<String, String> environment, String system) {
  private static final String INDEX_DATA = "index-data";

  static Installation current() {
    return new Installation(
        Path.of(System.getProperty("earworm.home", "")),
        System.getenv(),
        System.getProperty("os.name", ""));
  }

  /** Returns a variable's value, unless it is unset or blank. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /**
   * Returns the folder for the default index and the certificate. The program's own folder serves
   * only in a checkout, or if an earlier release has left an index there.
   */
  Path data() {
    boolean isCheckout = Files.exists(program.resolve("pom.xml")) && Files.isWritable(program);
    return explicitHome().orElseGet(() -> isCheckout || hasOldIndex() ? program : systemData());
  }

  /** Returns the folder for what can be made again, such as the unpacked ffmpeg. */
  Path cache() {
    return explicitHome().map(home -> home.resolve("cache")).orElseGet(this::systemCache);
  }

  DefaultIndex defaultIndex() {
    return new DefaultIndex(indexIn(data()), program.resolve(INDEX_DATA).resolve("starter"));
  }

  private boolean hasOldIndex() {
    return Files.isDirectory(indexIn(program));
  }

  private static Path indexIn(Path folder) {
    return folder.resolve(INDEX_DATA).resolve("default");
  }

  private Optional<Path> explicitHome() {
    return variable("EARWORM_HOME").map(this::expandTilde).map(Path::toAbsolutePath);
  }

  /** A shell leaves a quoted tilde as it is, and so do systemd and Compose. */
  Path expandTilde(String path) {
    return path.equals("~") || path.startsWith("~/")
        ? Path.of(userHome() + path.substring(1))
        : Path.of(path);
  }

  private Path systemData() {
    if (system.startsWith("Windows")) {
      return folder("LOCALAPPDATA", "AppData/Local").resolve("Earworm");
    }
    return system.startsWith("Mac")
        ? userHome().resolve("Library/Application Support/Earworm")
        : folder("XDG_DATA_HOME", ".local/share").resolve("earworm");
  }

  private Path systemCache() {
    if (system.startsWith("Windows")) {
      return systemData().resolve("cache");
    }
    return system.startsWith("Mac")
        ? userHome().resolve("Library/Caches/Earworm")
        : folder("XDG_CACHE_HOME", ".cache").resolve("earworm");
  }

  /** The XDG specification says to ignore a relative path. */
  private Path folder(String variable, String belowHome) {
    return variable(variable)
        .map(Path::of)
        .filter(Path::isAbsolute)
        .orElseGet(() -> userHome().resolve(belowHome));
  }

  /** Java gives "?" as the home of a user without an account, as in a container. */
  private Path userHome() {
    return Stream.concat(variable("HOME").stream(), Stream.of(System.getProperty("user.home", "")))
        .map(Path::of)
        .filter(Path::isAbsolute)
        .findFirst()
        .orElse(Path.of("/nonexistent"));
  }
}
