package org.earworm.bench.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.TimeRange;

/** Finds the files of a data set and reads tables of numbers. */
public final class DataFiles {
  private DataFiles() {}

  /** Returns the sorted paths under a folder that end with the suffix. */
  public static List<Path> find(Path folder, String suffix) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the file's path with its extension replaced by the suffix. */
  public static Path withSuffix(Path file, String suffix) {
    return Path.of(file.toString().replaceFirst("\\.\\w+$", suffix));
  }

  /** Returns the numbers, between spaces or commas, on each non-blank line of a file. */
  public static List<double[]> readNumberRows(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      return lines
          .filter(line -> !line.isBlank())
          .map(
              line ->
                  Arrays.stream(line.strip().split("[\\s,]+"))
                      .mapToDouble(Double::parseDouble)
                      .toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes a recording, at the highest sample rate that the analysis uses. */
  public static Recording recording(Path file) {
    try {
      return AudioFiles.readAll(AudioFiles.open(file, TimeRange.WHOLE), Integer.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
