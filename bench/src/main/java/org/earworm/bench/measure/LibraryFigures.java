package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.MixCorpus;
import org.earworm.bench.corpus.ProducedSongs;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.lucene.SongIndex;
import org.earworm.melody.contour.PitchContour;

/** Measures {@code earworm index} on real recordings, as whole processes with a 256 MB heap. */
public final class LibraryFigures {
  private static final int KILLS = 20;
  private static final int MAX_KILL_MILLIS = 14_000;
  private static final int POLL_MILLIS = 100;

  private LibraryFigures() {}

  /** Measures speed on one core and the index's size, and hears a recording of over an hour. */
  public static Map<String, Double> speed(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    Path index = catalogs.scratch().resolve("one-core.index");
    figures.put(
        "recordings as found: times real time",
        timesRealTime(SongFigures.recordings(catalogs.data()), index));
    figures.put(
        "KB of index a minute", IndexStats.of(index).bytes() / 1000.0 / (seconds(index) / 60));

    Path hour = catalogs.scratch().resolve("hour.mp3");
    List<String> lines = new ArrayList<>();
    for (Path song : DataFiles.find(ProducedSongs.folder(catalogs.data()), ".opus")) {
      lines.add("file '" + song.toAbsolutePath() + "'");
    }
    lines.addAll(List.copyOf(lines));
    Path list = Files.write(catalogs.scratch().resolve("hour.txt"), lines);
    ExternalPrograms.run(
        "ffmpeg",
        "-f",
        "concat",
        "-safe",
        "0",
        "-i",
        list.toString(),
        "-ar",
        "44100",
        "-b:a",
        "192k",
        "-compression_level",
        "9",
        hour.toString());
    Path hourIndex = catalogs.scratch().resolve("hour.index");
    figures.put("one long MP3: times real time", timesRealTime(List.of(hour), hourIndex));
    figures.put("one long MP3: minutes heard", (double) Math.round(seconds(hourIndex) / 60));
    return figures;
  }

  private static double timesRealTime(List<Path> paths, Path index) throws IOException {
    ExternalPrograms.run("./earworm", "--version");
    long start = System.nanoTime();
    start(List.of("taskset", "-c", "0"), paths, index).onExit().join();
    double elapsed = (System.nanoTime() - start) / 1e9;
    return seconds(index) / elapsed;
  }

  private static double seconds(Path index) throws IOException {
    try (SongIndex songs = SongIndex.open(index)) {
      return songs
          .songs()
          .mapToDouble(song -> song.features().contour().steps() * PitchContour.STEP_SECONDS)
          .sum();
    }
  }

  /**
   * Kills runs at random moments, each going on from the last. A run that ends by itself is
   * compared with an unbroken one, and the next starts afresh.
   */
  public static Map<String, Double> kills(BenchmarkIndexes catalogs)
      throws IOException, InterruptedException {
    List<Path> paths = libraryWithAnArchive(catalogs);
    Set<List<Object>> unbroken = contents(catalogs.index("unbroken", paths.toArray(Path[]::new)));
    Random random = new Random(16);
    int compared = 0;
    int same = 0;
    double mostSecondsLost = 0;
    for (int kills = 0; kills < KILLS; compared++) {
      Path index = catalogs.scratch().resolve("killed-" + compared + ".index");
      for (boolean ended = false; !ended; ) {
        OptionalDouble lost =
            killAfter(
                kills < KILLS ? random.nextInt(MAX_KILL_MILLIS) : Integer.MAX_VALUE, paths, index);
        ended = lost.isEmpty();
        kills += ended ? 0 : 1;
        mostSecondsLost = Math.max(mostSecondsLost, lost.orElse(0));
      }
      same += contents(index).equals(unbroken) ? 1 : 0;
    }
    return Map.of(
        "most seconds from the last new song to a kill",
        mostSecondsLost,
        "finished indexes that equal an unbroken one",
        same / (double) compared);
  }

  private static List<Path> libraryWithAnArchive(BenchmarkIndexes catalogs) throws IOException {
    Path archive = catalogs.scratch().resolve("karaoke.zip");
    try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
      for (Path mix :
          DataFiles.find(MixCorpus.karaoke(catalogs.data()).folder(), ".ogg").subList(0, 30)) {
        Files.copy(mix, zip.getPath(String.valueOf(mix.getFileName())));
      }
    }
    return List.of(archive, ProducedSongs.folder(catalogs.data()));
  }

  /** Returns the seconds since the run began or last committed a new song, unless it ended. */
  private static OptionalDouble killAfter(int millis, List<Path> paths, Path index)
      throws IOException, InterruptedException {
    long songs = songCount(index);
    long start = System.nanoTime();
    long lastSaved = start;
    Process process = start(List.of(), paths, index);
    while (System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(millis)) {
      if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        return OptionalDouble.empty();
      }
      long now = songCount(index);
      lastSaved = now > songs ? System.nanoTime() : lastSaved;
      songs = now;
    }
    process.destroyForcibly().waitFor();
    return OptionalDouble.of((System.nanoTime() - lastSaved) / 1e9);
  }

  private static long songCount(Path index) throws IOException {
    return SongIndex.exists(index)
        ? FileManifest.read(index).stream().mapToLong(record -> record.ids().size()).sum()
        : 0;
  }

  /** Returns every song with its notes and features, and every record of the manifest. */
  private static Set<List<Object>> contents(Path index) throws IOException {
    Set<List<Object>> contents = new HashSet<>();
    try (SongIndex songs = SongIndex.open(index)) {
      songs
          .songs()
          .forEach(
              song ->
                  contents.add(
                      List.of(
                          song.metadata(),
                          song.lines(),
                          ByteBuffer.wrap(song.features().encode()))));
    }
    FileManifest.read(index).forEach(record -> contents.add(List.of(record)));
    return contents;
  }

  private static Process start(List<String> prefix, List<Path> paths, Path index)
      throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(List.of("./earworm", "index", "--index", index.toString()));
    paths.forEach(path -> command.add(path.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("JAVA_OPTS", "-Xmx256m");
    return builder.start();
  }
}
