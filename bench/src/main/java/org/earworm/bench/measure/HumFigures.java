package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.earworm.audio.Instrument;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.Verdict;
import org.earworm.searcher.Evaluation;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/** Measures ranking accuracy and candidate recall on the real hums. */
public final class HumFigures {

  static final int THREE_PERCENT_OF_LARGE = 688;

  private HumFigures() {}

  /** Returns the MRR, top-1 and top-10 that {@code earworm eval} reports for each set. */
  public static Map<String, Double> ranks(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.humIndex())) {
      for (String set : HumCorpus.SETS) {
        Evaluation evaluation =
            Evaluation.run(
                searcher,
                HumCorpus.queryListFile(catalogs.data(), set),
                searcher.defaultCandidates());
        figures.put(set + " MRR", evaluation.meanReciprocalRank());
        figures.put(set + " top-1", evaluation.top(1));
        figures.put(set + " top-10", evaluation.top(10));
      }
    }
    return figures;
  }

  /** Measures how often a test hum is sure when no hummed song is in the catalog, twins or not. */
  public static Map<String, Double> missing(BenchmarkIndexes catalogs) throws IOException {
    Path catalog = HumCorpus.catalog(catalogs.data());
    Set<Path> others = new TreeSet<>(DataFiles.find(catalog, ".mid"));
    HumCorpus.all(catalogs.data()).forEach(hum -> others.remove(catalog.resolve(hum.source())));
    try (MelodySearcher searcher =
        MelodySearcher.open(catalogs.index("others", others.toArray(Path[]::new)))) {
      return Map.of(
          "sure",
          HumCorpus.forTesting(catalogs.data()).parallelStream()
              .map(
                  hum ->
                      searcher.search(Query.recording(hum.recording(), Instrument.ANY), 1).get(0))
              .mapToInt(first -> first.verdict() == Verdict.SURE ? 1 : 0)
              .average()
              .orElseThrow());
    }
  }

  /**
   * Measures how many of the exhaustive search's hits the n-gram stage keeps in the large catalog.
   */
  public static Map<String, Double> candidates(BenchmarkIndexes catalogs) throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.largeIndex())) {
      HumRanks exhaustive = HumRanks.of(searcher, catalogs, MelodySearcher.EXHAUSTIVE);
      HumRanks byDefault = HumRanks.of(searcher, catalogs, searcher.defaultCandidates());
      return Map.of(
          "top-10, exhaustive", exhaustive.topTen(),
          "of those, kept by 3% as candidates",
              exhaustive.fractionKeptBy(HumRanks.of(searcher, catalogs, THREE_PERCENT_OF_LARGE)),
          "MRR, exhaustive", exhaustive.meanReciprocalRank(),
          "MRR, default, below that by",
              exhaustive.meanReciprocalRank() - byDefault.meanReciprocalRank());
    }
  }
}
