package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.SingerSplit;
import org.earworm.melody.Verdict;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Measures how well real hums find other singers' hums that are indexed as reference recordings,
 * with and without the scores of the same songs.
 */
public final class ReferenceFigures {
  private static final int MAX_RANK = 100;

  private final BenchmarkIndexes catalogs;
  private final Map<HumCorpus.LabelledHum, Query> queries;
  private final Map<String, String> titles = new HashMap<>();

  private ReferenceFigures(BenchmarkIndexes catalogs) throws IOException {
    this.catalogs = catalogs;
    queries =
        HumCorpus.all(catalogs.data()).parallelStream()
            .collect(
                Collectors.toMap(
                    hum -> hum, hum -> Query.recording(hum.recording(), Instrument.ANY)));
  }

  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws IOException {
    return new ReferenceFigures(catalogs).measure();
  }

  private Map<String, Double> measure() throws IOException {
    try (MelodySearcher scores = MelodySearcher.open(catalogs.humIndex())) {
      scores.songs().forEach(song -> titles.put(song.source(), song.title()));
    }
    Path catalog = HumCorpus.catalog(catalogs.data());
    List<HumCorpus.LabelledHum> ioacas =
        HumCorpus.readQueryList("ioacas", HumCorpus.queryListFile(catalogs.data(), "ioacas"));
    List<Double> withoutScores = new ArrayList<>();
    List<Double> amongHums = new ArrayList<>();
    List<Double> withScores = new ArrayList<>();
    List<Double> ioacasWithReferences = new ArrayList<>();
    long falselyConfident = 0;
    for (int fold = 0; fold < SingerSplit.FOLDS; fold++) {
      SingerSplit split = SingerSplit.fold(fold, catalogs, titles);
      List<HumCorpus.LabelledHum> answerable =
          split.queries().stream()
              .filter(hum -> split.referencedSources().contains(hum.source()))
              .toList();
      Path referenceIndex =
          catalogs.index("alone-" + fold, catalog.resolve("essen"), split.referenceFolder());
      withoutScores.addAll(reciprocalRanks(answerable, referenceIndex));

      amongHums.addAll(
          reciprocalRanks(answerable, catalogs.index("only-" + fold, split.referenceFolder())));
      Path combinedIndex = catalogs.index("beside-" + fold, catalog, split.referenceFolder());
      withScores.addAll(reciprocalRanks(split.queries(), combinedIndex));
      int currentFold = fold;
      List<HumCorpus.LabelledHum> ioacasFold =
          IntStream.range(0, ioacas.size())
              .filter(i -> i % SingerSplit.FOLDS == currentFold)
              .mapToObj(ioacas::get)
              .toList();
      ioacasWithReferences.addAll(reciprocalRanks(ioacasFold, combinedIndex));
      falselyConfident += countConfident(ioacasFold, referenceIndex);
    }
    List<HumCorpus.LabelledHum> mirQbsh =
        HumCorpus.readQueryList("mir-qbsh", HumCorpus.queryListFile(catalogs.data(), "mir-qbsh"));
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("hum against hum: queries", (double) withoutScores.size());
    figures.put("only hums: top-1", mean(amongHums.stream().map(Math::floor).toList()));
    figures.put("hum against hum: MRR", mean(withoutScores));
    figures.put(
        "hum against hum: sure of a song that is not there",
        falselyConfident / (double) ioacas.size());
    figures.put("with the scores: mir-qbsh MRR", mean(withScores));
    figures.put(
        "with the scores: mir-qbsh MRR rises by",
        mean(withScores) - mean(reciprocalRanks(mirQbsh, catalogs.humIndex())));
    figures.put(
        "with the scores: ioacas MRR falls by",
        mean(reciprocalRanks(ioacas, catalogs.humIndex())) - mean(ioacasWithReferences));
    return figures;
  }

  private List<Double> reciprocalRanks(List<HumCorpus.LabelledHum> hums, Path index)
      throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      return hums.parallelStream().map(hum -> reciprocalRank(hum, searcher)).toList();
    }
  }

  private long countConfident(List<HumCorpus.LabelledHum> hums, Path index) throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      return hums.parallelStream()
          .map(queries::get)
          .filter(query -> searcher.search(query, 1).get(0).verdict() == Verdict.SURE)
          .count();
    }
  }

  /**
   * Returns the reciprocal rank of the first result that holds the song's score or a reference hum
   * with the song's title.
   */
  private double reciprocalRank(HumCorpus.LabelledHum hum, MelodySearcher searcher) {
    Query query = Objects.requireNonNull(queries.get(hum));
    for (int depth : List.of(1, MAX_RANK)) {
      List<Match> matches = searcher.search(query, depth);
      for (int rank = 0; rank < matches.size(); rank++) {
        Match match = matches.get(rank);
        if (match.source().equals(hum.source())
            || match.versions().contains(hum.source())
            || (match.source().endsWith(".wav")
                && match.title().equals(titles.get(hum.source())))) {
          return 1.0 / (rank + 1);
        }
      }
    }
    return 0;
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }
}
