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
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Hums;
import org.earworm.melody.rank.CatalogPack;
import org.earworm.melody.rank.Clue;
import org.earworm.melody.rank.PackSearch;
import org.earworm.searcher.Evaluation;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Tune;

/** The phone's search of a pack, on the plain kernel, beside the server's. */
public final class OfflineFigures {
  private static final int DEPTH = 1000;
  private static final int TIMED_HUMS = 40;

  private OfflineFigures() {}

  public static Map<String, Double> measure(Catalogs catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    try (MelodySearcher server = MelodySearcher.open(catalogs.hums())) {
      byte[] pack = server.pack();
      figures.put("MB of the pack", pack.length / 1e6);
      PackSearch phone = new PackSearch(CatalogPack.read(pack));
      Map<String, String> ids =
          server.songs().stream().collect(Collectors.toMap(Tune::source, Tune::id));
      for (String set : Hums.SETS) {
        List<Hums.Hum> hums =
            Hums.all(catalogs.data()).stream().filter(hum -> hum.set().equals(set)).toList();
        double mrr =
            hums.parallelStream()
                .mapToDouble(
                    hum ->
                        reciprocalRank(
                            search(phone, hum.recording(), DEPTH),
                            ids.getOrDefault(hum.source(), "")))
                .average()
                .orElseThrow();
        Evaluation online =
            Evaluation.run(server, Hums.list(catalogs.data(), set), server.defaultCandidates());
        figures.put(set + " MRR", mrr);
        figures.put(set + " MRR, below the server's by", online.meanReciprocalRank() - mrr);
        figures.put(set + " mean ms on one core", millisOnOneCore(phone, hums));
      }
    }
    return figures;
  }

  private static List<PackSearch.Found> search(PackSearch phone, Recording recording, int top) {
    return phone.search(Clue.heard(Listener.fitted().hear(recording, Instrument.ANY)), top);
  }

  private static double reciprocalRank(List<PackSearch.Found> found, String id) {
    for (int rank = 0; rank < found.size(); rank++) {
      if (found.get(rank).row().all().anyMatch(each -> each.hit().line().songId().equals(id))) {
        return 1.0 / (rank + 1);
      }
    }
    return 0;
  }

  /** Parallel streams keep to the pool that they start in. */
  private static double millisOnOneCore(PackSearch phone, List<Hums.Hum> hums) {
    List<Recording> recordings =
        IntStream.range(0, TIMED_HUMS)
            .mapToObj(i -> hums.get(i * hums.size() / TIMED_HUMS).recording())
            .toList();
    ForkJoinPool oneCore = new ForkJoinPool(1);
    long start = System.nanoTime();
    CompletableFuture.runAsync(() -> recordings.forEach(each -> search(phone, each, 10)), oneCore)
        .join();
    oneCore.shutdown();
    return (System.nanoTime() - start) / 1e6 / TIMED_HUMS;
  }
}
