package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.ScaledCatalogs;
import org.earworm.bench.corpus.ServerProcess;
import org.earworm.bench.sound.ExternalPrograms;

/**
 * Times this build against the last release, which it builds from git's history. The two take
 * turns, since a machine's speed drifts.
 */
public final class ReleaseFigures {
  private static final String RELEASE = "37b7414";
  private static final int WARM_UP_QUERIES = 200;
  private static final int COMMANDS = 20;

  /** On two busy cores, the compiler is still at work for the first minute. */
  private static final int SERVER_WARM_UP_SECONDS = 75;

  private static final int SERVER_TURNS = 4;
  private static final int SERVER_TURN_SECONDS = 6;

  /** Runs the release's side of a trial for 0, and this build's for 1. */
  private interface TimedTrial<T> {
    void run(int build, T input) throws Exception;
  }

  private final BenchmarkIndexes catalogs;
  private final List<IsolatedBuild> builds;
  private final List<HumCorpus.LabelledHum> hums;
  private final Map<String, Double> figures = new LinkedHashMap<>();

  private ReleaseFigures(BenchmarkIndexes catalogs, List<IsolatedBuild> builds) throws IOException {
    this.catalogs = catalogs;
    this.builds = builds;
    hums = new ArrayList<>(HumCorpus.all(catalogs.data()));
    Collections.shuffle(hums, new Random(1));
  }

  /** Compares a whole command, warm searches and the server, on real catalogs. */
  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws Exception {
    try (IsolatedBuild release = release(catalogs);
        IsolatedBuild current = new IsolatedBuild(Path.of("").toAbsolutePath())) {
      ReleaseFigures bench = new ReleaseFigures(catalogs, List.of(release, current));
      bench.compareWarm("large", catalogs.largeFolders(), 1);
      bench.compareWarm("hums", List.of(HumCorpus.catalog(catalogs.data())), 4);
      bench.compareCommands();
      bench.compareServers();
      return bench.figures;
    }
  }

  /** Compares warm searches among a million melodies, on every second hum. */
  public static Map<String, Double> million(BenchmarkIndexes catalogs) throws Exception {
    try (IsolatedBuild release = release(catalogs);
        IsolatedBuild current = new IsolatedBuild(Path.of("").toAbsolutePath())) {
      ReleaseFigures bench = new ReleaseFigures(catalogs, List.of(release, current));
      bench.compareWarm(
          "crowd-" + ScaledCatalogs.MILLION,
          new ScaledCatalogs(catalogs).folders(ScaledCatalogs.MILLION),
          2);
      return bench.figures;
    }
  }

  private static IsolatedBuild release(BenchmarkIndexes catalogs) throws IOException {
    Path checkout = catalogs.scratch().resolve(RELEASE);
    if (Files.notExists(checkout)) {
      String archive = catalogs.scratch().resolve(RELEASE + ".tar").toString();
      ExternalPrograms.run("git", "archive", "--output", archive, RELEASE);
      ExternalPrograms.run("tar", "-xf", archive, "-C", Files.createDirectory(checkout).toString());
    }
    return new IsolatedBuild(checkout);
  }

  private Path index(int build, String catalog) {
    return catalogs.scratch().resolve(catalog + (build == 0 ? ".release.index" : ".index"));
  }

  private void compareWarm(String catalog, List<Path> folders, int stride) throws Exception {
    List<IsolatedBuild.HumSearch> searches =
        List.of(
            builds.get(0).searchOf(folders, index(0, catalog)),
            builds.get(1).searchOf(folders, index(1, catalog)));
    List<Recording> recordings =
        hums.stream().limit(hums.size() / stride).map(HumCorpus.LabelledHum::recording).toList();
    TimedTrial<Recording> search = (build, hum) -> searches.get(build).run(hum);
    time(recordings.subList(0, WARM_UP_QUERIES / stride), search);
    report(catalog + ", warm", time(recordings, search));
  }

  private void compareCommands() throws Exception {
    report(
        "one command",
        time(
            hums.subList(0, COMMANDS),
            (build, hum) ->
                ExternalPrograms.run(
                    builds.get(build).launcher().toString(),
                    "search",
                    "--index",
                    index(build, "hums").toString(),
                    hum.file().toString())));
  }

  private void compareServers() throws Exception {
    List<byte[]> files = new ArrayList<>();
    for (HumCorpus.LabelledHum hum : hums) {
      files.add(Files.readAllBytes(hum.file()));
    }
    try (ServerProcess release = new ServerProcess(builds.get(0).launcher(), index(0, "large"));
        ServerProcess current = new ServerProcess(builds.get(1).launcher(), index(1, "large"))) {
      LoadFigures.rate(release, files, SERVER_WARM_UP_SECONDS);
      LoadFigures.rate(current, files, SERVER_WARM_UP_SECONDS);
      double before = 0;
      double now = 0;
      for (int turn = 0; turn < SERVER_TURNS; turn++) {
        Collections.rotate(files, files.size() / SERVER_TURNS);
        before += LoadFigures.rate(release, files, SERVER_TURN_SECONDS) / SERVER_TURNS;
        now += LoadFigures.rate(current, files, SERVER_TURN_SECONDS) / SERVER_TURNS;
      }
      figures.put("server: hums a second", now);
      figures.put("server: that, over the release's", now / before);
    }
  }

  /** Returns each build's milliseconds, in ascending order. They take turns at going first. */
  private static <T> double[][] time(List<T> inputs, TimedTrial<T> trial) throws Exception {
    double[][] millis = new double[2][inputs.size()];
    for (int input = 0; input < inputs.size(); input++) {
      for (int turn = 0; turn < 2; turn++) {
        int build = (input + turn) % 2;
        long start = System.nanoTime();
        trial.run(build, inputs.get(input));
        millis[build][input] = (System.nanoTime() - start) / 1e6;
      }
    }
    Arrays.sort(millis[0]);
    Arrays.sort(millis[1]);
    return millis;
  }

  private void report(String name, double[][] millis) {
    int count = millis[0].length;
    double total = Arrays.stream(millis[1]).sum();
    figures.put(name + ": mean ms", total / count);
    figures.put(name + ": mean, over the release's", total / Arrays.stream(millis[0]).sum());
    figures.put(name + ": median, over the release's", millis[1][count / 2] / millis[0][count / 2]);
    figures.put(
        name + ": p95, over the release's",
        millis[1][count * 95 / 100] / millis[0][count * 95 / 100]);
  }
}
