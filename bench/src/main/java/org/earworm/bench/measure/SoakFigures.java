package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.ServerProcess;
import org.earworm.indexer.Indexer;

/**
 * Keeps a server under mixed load for an hour, and compares what it holds before and after. It
 * reads {@code /proc}, so it needs Linux.
 */
public final class SoakFigures {
  private static final Duration WARM_UP = Duration.ofMinutes(3);
  private static final Duration LOAD = Duration.ofHours(1);

  /** Idle connections last 30 seconds, and idle threads up to two minutes. */
  private static final Duration SHORT_REST = Duration.ofSeconds(130);

  /** Converted recordings are kept for five minutes. */
  private static final Duration LONG_REST = Duration.ofSeconds(330);

  private SoakFigures() {}

  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws Exception {
    Path folder = Files.createTempDirectory(catalogs.scratch(), "soak");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Path watched = Files.createDirectory(folder.resolve("watched"));
    Path index = folder.resolve("index");
    Indexer.index(List.of(HumCorpus.catalog(catalogs.data())), index, (done, files) -> {});
    Map<String, Double> figures = new LinkedHashMap<>();
    try (ServerProcess server =
        new ServerProcess(
            Path.of("./earworm"),
            index,
            Map.of("JAVA_OPTS", "-Xmx512m -Djava.io.tmpdir=" + temporary),
            "--watch",
            watched.toString())) {
      double filesBefore = filesIn(temporary);
      SoakTraffic traffic = new SoakTraffic(server, catalogs.data(), index, watched);
      traffic.run(WARM_UP);
      Thread.sleep(SHORT_REST.toMillis());
      Map<String, Double> before = resources(server);
      figures.putAll(traffic.run(LOAD));
      Thread.sleep(LONG_REST.toMillis());
      resources(server)
          .forEach(
              (name, after) -> {
                figures.put(name + " before", before.getOrDefault(name, 0.0));
                figures.put(name + " gained", after - before.getOrDefault(name, 0.0));
              });
      figures.put("temporary files gained", filesIn(temporary) - filesBefore);
      figures.put("uploaded files left", filesIn(index.resolve("uploads")));
      figures.put("child processes left", (double) server.process().children().count());
      figures.put("answers of 500 or above", server.serverErrors());
    }
    return figures;
  }

  private static Map<String, Double> resources(ServerProcess server) throws IOException {
    Path process = Path.of("/proc/" + server.process().pid());
    Map<String, Double> resources = new LinkedHashMap<>();
    // These come first, since a collection would close files that have been leaked.
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      resources.put("open files", (double) descriptors.count());
    }
    resources.put(
        "mapped index files",
        (double)
            Files.readAllLines(process.resolve("maps")).stream()
                .filter(line -> line.contains("/index/"))
                .count());
    resources.put("threads", server.sumMetrics("jvm_threads_current"));
    resources.put("MB of heap", server.liveHeapMegabytes());
    return resources;
  }

  private static double filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return (double) paths.filter(Files::isRegularFile).count();
    }
  }
}
