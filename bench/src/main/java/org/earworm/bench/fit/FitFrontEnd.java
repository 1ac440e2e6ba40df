package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Exports the training clips, and runs the PyTorch scripts in {@code bench/training} on them. A run
 * that was stopped goes on from its last checkpoint.
 */
public final class FitFrontEnd {
  private interface ClipExport {
    void write(Path data, ClipFolder clips) throws IOException;
  }

  private FitFrontEnd() {}

  /** Trains the networks that hear a query or a solo. */
  public static void solo(Path data) throws IOException {
    fit("hearing", TrainingClips::write, data);
  }

  /** Trains the networks that hear the lead of a mix. */
  public static void lead(Path data) throws IOException {
    fit("lead", LeadTrainingClips::write, data);
  }

  /** Trains the network that hears the notes of a band or a piano. */
  public static void ensemble(Path data) throws IOException {
    fit("ensemble", EnsembleTrainingClips::write, data);
  }

  private static void fit(String model, ClipExport export, Path data) throws IOException {
    python("-c", "import scipy, torch");
    Path folder = Files.createDirectories(Path.of("bench/target", model));
    Path clips = folder.resolve("clips");
    if (!Files.exists(clips)) {
      Path partial = Files.createTempDirectory(folder, "partial");
      export.write(data, new ClipFolder(partial));
      Files.move(partial, clips);
    }
    String checkpoint = folder.resolve("checkpoint.pt").toString();
    python("bench/training/train.py", model, clips.toString(), checkpoint);
    python("bench/training/export.py", model, checkpoint);
  }

  private static void python(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(System.getenv().getOrDefault("EARWORM_PYTHON", "python3"), "-B"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    // Otherwise glibc returns each large tensor to the system, and page faults take much of the
    // time.
    builder.environment().put("MALLOC_MMAP_THRESHOLD_", "2000000000");
    builder.environment().put("MALLOC_TRIM_THRESHOLD_", "4000000000");
    if (builder.start().onExit().join().exitValue() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed. See docs/internals/hearing.md for what it needs.");
    }
  }
}
