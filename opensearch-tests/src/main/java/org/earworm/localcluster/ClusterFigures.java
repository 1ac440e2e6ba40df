package org.earworm.localcluster;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.earworm.audio.Instrument;
import org.earworm.bench.ExpectedFigures;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Evaluation;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Runs {@code bench/run cluster}, which measures the large real catalog on three nodes and compares
 * it with an embedded index.
 */
public final class ClusterFigures {
  private static final String INDEX = "large";
  private static final int OUTAGE_QUERIES = 20;
  private static final Duration STOPPED_LIMIT = Duration.ofSeconds(2);

  private final BenchmarkIndexes catalogs;
  private final LocalCluster cluster;
  private final Map<String, Double> figures = new LinkedHashMap<>();

  private ClusterFigures(BenchmarkIndexes catalogs, LocalCluster cluster) {
    this.catalogs = catalogs;
    this.cluster = cluster;
  }

  /** Runs the benchmark. The arguments are the data folder and a scratch folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ExpectedFigures expected = ExpectedFigures.read();
    BenchmarkIndexes catalogs = new BenchmarkIndexes(Path.of(args[0]), Path.of(args[1]));
    try (LocalCluster cluster = new LocalCluster(catalogs.scratch().resolve("nodes"), "-Xmx1g")) {
      ClusterFigures bench = new ClusterFigures(catalogs, cluster);
      bench.measureIndexing();
      bench.compareWithEmbedded();
      bench.stopEachNode();
      bench.killEachNode();
      expected.check("cluster", bench.figures);
    }
    System.exit(expected.allPassed() ? 0 : 1);
  }

  private void measureIndexing() throws IOException {
    long startNanos = System.nanoTime();
    int songs =
        Indexer.indexCluster(
                catalogs.largeFolders(), cluster.urls(INDEX), false, (done, files) -> {})
            .songs();
    figures.put("seconds to index", (System.nanoTime() - startNanos) / 1e9);
    cluster.require("POST", "/" + INDEX + "/_flush", "");
    String bytes =
        cluster.require("GET", "/_cat/indices/" + INDEX + "?h=pri.store.size&bytes=b", "");
    figures.put("bytes a song, without replicas", Double.parseDouble(bytes) / songs);
  }

  private void compareWithEmbedded() throws IOException {
    try (MelodySearcher remote = MelodySearcher.openCluster(cluster.urls(INDEX));
        MelodySearcher embedded = MelodySearcher.open(catalogs.largeIndex())) {
      for (String set : HumCorpus.SETS) {
        Path queryList = HumCorpus.queryListFile(catalogs.data(), set);
        Evaluation remoteResult = Evaluation.run(remote, queryList, remote.defaultCandidates());
        Evaluation embeddedResult =
            Evaluation.run(embedded, queryList, embedded.defaultCandidates());
        figures.put(set + " MRR", remoteResult.meanReciprocalRank());
        figures.put(
            set + " MRR, below embedded by",
            embeddedResult.meanReciprocalRank() - remoteResult.meanReciprocalRank());
        figures.put(set + " median ms", remoteResult.millisAt(0.5));
        figures.put(
            set + " median time, over embedded",
            remoteResult.millisAt(0.5) / embeddedResult.millisAt(0.5));
      }
      compareWarm(remote, embedded);
    }
  }

  /**
   * Times each hum on the two in turn. The nodes' compilers take half of their processor time at
   * first, and have had a search for every hum by now.
   */
  private void compareWarm(MelodySearcher remote, MelodySearcher embedded) throws IOException {
    List<HumCorpus.LabelledHum> hums = HumCorpus.all(catalogs.data());
    double[] remoteMillis = new double[hums.size()];
    double[] embeddedMillis = new double[hums.size()];
    for (int i = 0; i < hums.size(); i++) {
      remoteMillis[i] = searchMillis(remote, hums.get(i).file());
      embeddedMillis[i] = searchMillis(embedded, hums.get(i).file());
    }
    Arrays.sort(remoteMillis);
    Arrays.sort(embeddedMillis);
    int middle = hums.size() / 2;
    figures.put("warm: median ms", remoteMillis[middle]);
    figures.put("warm: median time, over embedded", remoteMillis[middle] / embeddedMillis[middle]);
    figures.put(
        "warm: mean time, over embedded",
        Arrays.stream(remoteMillis).sum() / Arrays.stream(embeddedMillis).sum());
  }

  private static double searchMillis(MelodySearcher searcher, Path hum) throws IOException {
    long startNanos = System.nanoTime();
    searcher.search(Query.file(hum, Instrument.ANY), 10);
    return (System.nanoTime() - startNanos) / 1e6;
  }

  private List<Query> outageQueries() throws IOException {
    return HumCorpus.all(catalogs.data()).stream()
        .limit(OUTAGE_QUERIES)
        .map(hum -> Query.recording(hum.recording(), Instrument.ANY))
        .toList();
  }

  private void stopEachNode() throws IOException, InterruptedException {
    List<Query> queries = outageQueries();
    for (int node = 0; node < LocalCluster.NODES; node++) {
      try (MelodySearcher searcher = MelodySearcher.openCluster(cluster.urls(INDEX))) {
        List<List<Match>> before =
            queries.stream().map(query -> searcher.search(query, 10)).toList();
        cluster.signal(node, "STOP");
        for (int i = 0; i < queries.size(); i++) {
          long start = System.nanoTime();
          Answer answer =
              searcher.search(queries.get(i), 10, searcher.defaultCandidates(), STOPPED_LIMIT);
          figures.merge(
              "each node stopped: longest search, over its limit",
              (System.nanoTime() - start) / (double) STOPPED_LIMIT.toNanos(),
              Math::max);
          figures.merge(
              "each node stopped: searches that changed",
              answer.matches().equals(before.get(i)) ? 0.0 : 1.0,
              Double::sum);
        }
      } finally {
        cluster.signal(node, "CONT");
      }
      cluster.startAllNodes();
    }
  }

  private void killEachNode() throws IOException, InterruptedException {
    List<Query> queries = outageQueries();
    for (int node = 0; node < LocalCluster.NODES; node++) {
      NodeOutage outage =
          NodeOutage.of(cluster, node, INDEX, queries, "loaded", catalogs.largeFolders());
      count("songs acknowledged", outage.acknowledged());
      count("songs lost", outage.acknowledged() - outage.found());
      count("searches", outage.searches());
      count("searches that failed", outage.failed());
      count("searches that changed", outage.wrong());
      cluster.startAllNodes();
    }
  }

  private void count(String figure, double count) {
    figures.merge("each node killed: " + figure, count, Double::sum);
  }
}
