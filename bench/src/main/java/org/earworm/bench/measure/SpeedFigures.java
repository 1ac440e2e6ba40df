package org.earworm.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.RenderedPopQueries;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.Interference;
import org.earworm.bench.sound.RoomCondition;
import org.earworm.melody.contour.QueryLength;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures speed and memory use. Run it on an otherwise idle machine. */
public final class SpeedFigures {
  private static final int WARM_UP_QUERIES = 150;

  private SpeedFigures() {}

  public static Map<String, Double> measure(BenchmarkIndexes catalogs)
      throws IOException, RunnerException {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put(
        "alignment, plain time over tuned",
        benchmarkMillis("plain", catalogs) / benchmarkMillis("tuned", catalogs));
    List<HumCorpus.LabelledHum> hums = HumCorpus.all(catalogs.data());
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.humIndex())) {
      for (String set : HumCorpus.SETS) {
        List<Recording> recordings =
            hums.stream()
                .filter(hum -> hum.set().equals(set))
                .map(HumCorpus.LabelledHum::recording)
                .toList();
        figures.put(set + ", length over search time", timesRealTime(recordings, searcher));
      }
      figures.put("in a room, length over search time", timesRealTime(inRoom(catalogs), searcher));
      List<Recording> played =
          RenderedPopQueries.render(catalogs.data(), 30).stream()
              .map(rendered -> rendered.labelled().recording())
              .toList();
      figures.put("played at 44.1 kHz, length over search time", timesRealTime(played, searcher));
    }
    measureCommandLine(catalogs, hums, figures);
    return figures;
  }

  /** Leaves out the few that have too few notes, since a refusal is quicker than a search. */
  private static List<Recording> inRoom(BenchmarkIndexes catalogs) throws IOException {
    List<HumCorpus.LabelledHum> hums = HumCorpus.forTesting(catalogs.data());
    Interference sounds = new Interference(InterferenceCorpus.forTesting(catalogs.data()));
    return IntStream.range(0, hums.size())
        .parallel()
        .mapToObj(i -> RoomCondition.ROOM.apply(hums.get(i).recording(), sounds, i))
        .filter(
            sound ->
                SoloAnalysis.of(sound, Instrument.ANY).performance().melody().size()
                    >= QueryLength.MIN_NOTES)
        .toList();
  }

  private static double benchmarkMillis(String benchmark, BenchmarkIndexes catalogs)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(AlignmentBenchmark.class.getName() + "." + benchmark)
            .param("data", catalogs.data().toString())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
  }

  /**
   * Returns the recordings' total duration divided by the time to search with them one at a time,
   * from samples to results.
   */
  private static double timesRealTime(List<Recording> recordings, MelodySearcher searcher) {
    Consumer<Recording> search =
        recording -> searcher.search(Query.recording(recording, Instrument.ANY), 10);
    recordings.stream().limit(WARM_UP_QUERIES).forEach(search);
    long start = System.nanoTime();
    recordings.forEach(search);
    return recordings.stream().mapToDouble(Recording::seconds).sum() / secondsSince(start);
  }

  /** Indexes and searches the large catalog through the launcher, as a user would. */
  private static void measureCommandLine(
      BenchmarkIndexes catalogs, List<HumCorpus.LabelledHum> hums, Map<String, Double> figures)
      throws IOException {
    String index = catalogs.scratch().resolve("timed.index").toString();
    ExternalPrograms.run("./earworm", "--version");
    long start = System.nanoTime();
    ExternalPrograms.run(
        "./earworm",
        "index",
        HumCorpus.catalog(catalogs.data()).toString(),
        catalogs.data().resolve("folk").toString(),
        "--index",
        index);
    figures.put("large catalog, seconds to index", secondsSince(start));
    double minHeapMegabytes = Double.POSITIVE_INFINITY;
    for (int megabytes : List.of(256, 192, 128, 96, 64)) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "env",
                  "JAVA_OPTS=-Xmx" + megabytes + "m",
                  "./earworm",
                  "search",
                  "--exhaustive",
                  "--index",
                  index));
      hums.stream().limit(20).forEach(hum -> command.add(hum.file().toString()));
      try {
        ExternalPrograms.run(command.toArray(String[]::new));
      } catch (IOException outOfMemory) {
        break;
      }
      minHeapMegabytes = megabytes;
    }
    figures.put("large catalog, MB of heap to search every song", minHeapMegabytes);
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
