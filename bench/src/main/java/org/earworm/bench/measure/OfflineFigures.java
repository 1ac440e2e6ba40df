package org.earworm.bench.measure;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.PackedSong;
import org.earworm.ranking.cascade.PackSearcher;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.searcher.Evaluation;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Tune;

/**
 * Compares the phone's search of a catalog pack, on the scalar kernel, with the server's search.
 */
public final class OfflineFigures {
  private static final int MAX_RANK = 1000;
  private static final int TIMED_HUMS = 40;

  private OfflineFigures() {}

  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    try (MelodySearcher server = MelodySearcher.open(catalogs.humIndex())) {
      byte[] pack = server.pack();
      figures.put("MB of the pack", pack.length / 1e6);
      PackSearcher phone = new PackSearcher(CatalogPack.read(pack));
      Map<String, String> ids =
          server.songs().stream().collect(Collectors.toMap(Tune::source, Tune::id));
      for (String set : HumCorpus.SETS) {
        List<HumCorpus.LabelledHum> hums =
            HumCorpus.all(catalogs.data()).stream().filter(hum -> hum.set().equals(set)).toList();
        double mrr =
            hums.parallelStream()
                .mapToDouble(
                    hum ->
                        reciprocalRank(
                            search(phone, hum.recording(), MAX_RANK),
                            ids.getOrDefault(hum.source(), "")))
                .average()
                .orElseThrow();
        Evaluation online =
            Evaluation.run(
                server, HumCorpus.queryListFile(catalogs.data(), set), server.defaultCandidates());
        figures.put(set + " MRR", mrr);
        figures.put(set + " MRR, below the server's by", online.meanReciprocalRank() - mrr);
        figures.put(set + " mean ms on one core", millisOnOneCore(phone, hums));
      }
    }
    return figures;
  }

  private static List<RankedSong<PackedSong>> search(
      PackSearcher phone, Recording recording, int top) {
    return phone.search(
        QueryReadings.heard(QueryAnalysis.of(recording, Instrument.ANY).hearings(), query -> query),
        top);
  }

  private static double reciprocalRank(List<RankedSong<PackedSong>> results, String id) {
    for (int rank = 0; rank < results.size(); rank++) {
      if (results
          .get(rank)
          .group()
          .all()
          .anyMatch(version -> version.hit().line().songId().equals(id))) {
        return 1.0 / (rank + 1);
      }
    }
    return 0;
  }

  /**
   * Returns the mean search time on one core. Parallel streams stay in the pool that they start in,
   * which here has one thread.
   */
  private static double millisOnOneCore(PackSearcher phone, List<HumCorpus.LabelledHum> hums) {
    List<Recording> recordings =
        IntStream.range(0, TIMED_HUMS)
            .mapToObj(i -> hums.get(i * hums.size() / TIMED_HUMS).recording())
            .toList();
    ForkJoinPool oneCore = new ForkJoinPool(1);
    long startNanos = System.nanoTime();
    CompletableFuture.runAsync(
            () -> recordings.forEach(recording -> search(phone, recording, 10)), oneCore)
        .join();
    oneCore.shutdown();
    return (System.nanoTime() - startNanos) / 1e6 / TIMED_HUMS;
  }
}
