package org.earworm.audio.file;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the ffmpeg executable from Bytedeco's jar into JavaCPP's cache. No native code is loaded
 * into the JVM.
 */
final class BundledFfmpeg {
  /**
   * On Linux, ffmpeg links to these display and sound card libraries, which servers lack and which
   * decoding never calls.
   */
  private static final List<String> UNUSED_LIBRARIES =
      List.of(
          "libva.so.2",
          "libva-drm.so.2",
          "libdrm.so.2",
          "libpulse.so.0",
          "libasound.so.2",
          "libxcb.so.1",
          "libxcb-shm.so.0");

  /**
   * Bundled libraries that define no symbol versions, so each can substitute for any other. The
   * build for x86-64 has the first, and that for arm64 the second.
   */
  private static final List<String> PLACEHOLDER_LIBRARIES = List.of("libdrm.so.2", "libvcos.so");

  private static @Nullable Path folder;

  private BundledFfmpeg() {}

  /** Returns the executable named {@code ffmpeg} or {@code ffprobe}. */
  static synchronized Path program(String name) throws IOException {
    // There is no build for Windows on arm64, which emulates x86-64.
    String platform = Loader.Detector.getPlatform().replace("windows-arm64", "windows-x86_64");
    if (folder == null) {
      folder = Loader.cacheResource(find("org/bytedeco/ffmpeg/" + platform + "/")).toPath();
    }
    Path program = folder.resolve(platform.startsWith("windows") ? name + ".exe" : name);
    if (!Files.isExecutable(program) && !program.toFile().setExecutable(true)) {
      throw new IOException(program + " cannot be made executable");
    }
    return program;
  }

  private static URL find(String folder) throws IOException {
    URL onClassPath = BundledFfmpeg.class.getClassLoader().getResource(folder);
    return onClassPath != null ? onClassPath : findOnModulePath(folder);
  }

  /**
   * Finds a resource in the ffmpeg jar on the module path without loading its module. The module
   * cannot be resolved, because it requires Java bindings that Earworm does not ship.
   */
  private static URL findOnModulePath(String folder) throws IOException {
    Path[] entries =
        Arrays.stream(System.getProperty("jdk.module.path", "").split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toArray(Path[]::new);
    for (ModuleReference module : ModuleFinder.of(entries).findAll()) {
      if (module.descriptor().name().startsWith("org.bytedeco.ffmpeg.")) {
        try (ModuleReader reader = module.open()) {
          Optional<URI> found = reader.find(folder);
          if (found.isPresent()) {
            return found.get().toURL();
          }
        }
      }
    }
    throw new IOException("none is bundled for " + Loader.Detector.getPlatform());
  }

  /**
   * Links the substitute libraries, and returns the environment variables that let ffmpeg find its
   * libraries.
   */
  static Map<String, String> environment(Path unpacked) throws IOException {
    for (String library : UNUSED_LIBRARIES) {
      Optional<String> substitute =
          Stream.concat(
                  Stream.of(library.replaceFirst("\\.\\d+$", "")), PLACEHOLDER_LIBRARIES.stream())
              .filter(name -> Files.exists(unpacked.resolveSibling(name)))
              .findFirst();
      if (substitute.isPresent() && !Files.exists(unpacked.resolveSibling(library))) {
        link(unpacked.resolveSibling(library), substitute.get());
      }
    }
    String folder = String.valueOf(unpacked.getParent());
    return Map.of("LD_LIBRARY_PATH", folder, "DYLD_LIBRARY_PATH", folder);
  }

  private static void link(Path link, String target) throws IOException {
    try {
      Files.createSymbolicLink(link, Path.of(target));
    } catch (FileAlreadyExistsException e) {
      // A concurrent caller created the link first.
    }
  }
}
