package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;

/**
 * Finds an ffmpeg that runs on this system: the one in {@code EARWORM_FFMPEG}, the bundled one, or
 * one on the path, in that order. Each is tried before use, so that a decoder which cannot start is
 * never taken for a damaged file.
 */
public final class FfmpegLocator {
  private static final String VARIABLE = "EARWORM_FFMPEG";
  private static final Duration TIME_LIMIT = Duration.ofSeconds(30);
  private static final int MAX_REPORT_BYTES = 1 << 16;

  /** What an installed program or its wrapper script may need. Secrets stay out of its reach. */
  private static final List<String> PASSED_VARIABLES = List.of("PATH", "HOME", "LD_LIBRARY_PATH");

  private static final FfmpegLocator SYSTEM =
      new FfmpegLocator(System.getenv(), BundledFfmpeg::program);

  /** Returns the path of the program named {@code ffmpeg} or {@code ffprobe}. */
  interface ProgramSource {
    Path program(String name) throws IOException;
  }

  /**
   * The outcome of looking for a program.
   *
   * @param failures why each one that was tried first did not run
   */
  public record ProgramSearch(Optional<Path> program, List<String> failures) {}

  private final Map<String, String> variables;
  private final ProgramSource bundle;

  /** Failures are not kept, so a running server notices an ffmpeg that is installed later. */
  private final Map<String, Ffmpeg> found = new ConcurrentHashMap<>();

  FfmpegLocator(Map<String, String> variables, ProgramSource bundle) {
    // Windows spells the variable "Path".
    this.variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    this.variables.putAll(variables);
    this.bundle = bundle;
  }

  /** Returns the locator for this process's environment. */
  public static FfmpegLocator system() {
    return SYSTEM;
  }

  /**
   * Returns {@code ffmpeg} or {@code ffprobe}.
   *
   * @throws BadInputException if none runs
   */
  Ffmpeg require(String name) {
    return find(name).orElseThrow(() -> new BadInputException(AudioFiles.NO_DECODER));
  }

  Optional<Ffmpeg> find(String name) {
    return Optional.ofNullable(
        found.computeIfAbsent(name, unused -> firstThatRuns(name, new ArrayList<>()).orElse(null)));
  }

  /** Looks afresh for {@code ffmpeg} or {@code ffprobe}, for a diagnosis. */
  public ProgramSearch search(String name) {
    List<String> failures = new ArrayList<>();
    return new ProgramSearch(firstThatRuns(name, failures).map(Ffmpeg::program), failures);
  }

  private Optional<Ffmpeg> firstThatRuns(String name, List<String> failures) {
    return attempt(VARIABLE, () -> named(name).stream().toList(), false, failures)
        .or(
            () ->
                attempt("the bundled " + name, () -> List.of(bundle.program(name)), true, failures))
        .or(() -> attempt("the " + name + " on the path", () -> onPath(name), false, failures));
  }

  private interface ProgramList {
    List<Path> get() throws IOException;
  }

  private Optional<Ffmpeg> attempt(
      String origin, ProgramList programs, boolean isBundled, List<String> failures) {
    try {
      for (Path program : programs.get()) {
        try {
          return Optional.of(
              probe(program, isBundled ? BundledFfmpeg.environment(program) : passedVariables()));
        } catch (IOException e) {
          failures.add(origin + ": " + e.getMessage());
        }
      }
    } catch (IOException | InvalidPathException e) {
      failures.add(origin + ": " + e.getMessage());
    }
    return Optional.empty();
  }

  /** The variable names ffmpeg or its folder, and ffprobe is expected beside it. */
  private Optional<Path> named(String name) {
    String value = variables.getOrDefault(VARIABLE, "").strip();
    if (value.isEmpty()) {
      return Optional.empty();
    }
    Path path = Path.of(value);
    if (Files.isDirectory(path)) {
      return Optional.of(path.resolve(fileName(name)));
    }
    // Keeps a suffix such as that of "ffmpeg7" or "ffmpeg.exe".
    String given = String.valueOf(path.getFileName());
    return Optional.of(
        name.equals("ffmpeg")
            ? path
            : path.resolveSibling(
                given.contains("ffmpeg") ? given.replace("ffmpeg", name) : fileName(name)));
  }

  /** Relative entries are skipped, as the working folder may hold a stranger's files. */
  private List<Path> onPath(String name) {
    return Stream.of(variables.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder.replace("\"", ""), fileName(name)))
        .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
        .map(File::toPath)
        .distinct()
        .toList();
  }

  private static String fileName(String name) {
    return File.separatorChar == '\\' ? name + ".exe" : name;
  }

  private Map<String, String> passedVariables() {
    return PASSED_VARIABLES.stream()
        .filter(variables::containsKey)
        .collect(Collectors.toMap(name -> name, name -> variables.getOrDefault(name, "")));
  }

  /** Has a program list its protocols, which shows both that it runs and how to give it a file. */
  private static Ffmpeg probe(Path program, Map<String, String> environment) throws IOException {
    Process process =
        new Ffmpeg(program, environment, TIME_LIMIT, false)
            .command(List.of("-hide_banner", "-protocols"))
            .redirectErrorStream(true)
            .start();
    CompletableFuture<?> unused =
        process
            .onExit()
            .orTimeout(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS)
            .whenComplete((ended, timeout) -> process.toHandle().destroyForcibly());
    try (InputStream out = process.getInputStream()) {
      process.getOutputStream().close();
      List<String> lines =
          new String(out.readNBytes(MAX_REPORT_BYTES), UTF_8).lines().map(String::strip).toList();
      if (!lines.contains("pipe")) {
        // The loader also warns of each substitute library, which is no fault.
        throw new IOException(
            lines.stream()
                .filter(line -> !line.contains("no version information"))
                .findFirst()
                .orElse(program + " ends without a word"));
      }
      return new Ffmpeg(program, environment, TIME_LIMIT, lines.contains("fd"));
    } finally {
      process.destroyForcibly();
    }
  }
}
