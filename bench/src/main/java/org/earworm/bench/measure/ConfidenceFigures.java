package org.earworm.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.trial.Scenario;
import org.earworm.bench.trial.Scenarios;
import org.earworm.bench.trial.TrialCatalog;
import org.earworm.ranking.cascade.RankedSong;

/** Measures on the test split how often an answer is sure, with the song in the catalog and not. */
public final class ConfidenceFigures {
  private static final int RANKS = 10;
  private static final Set<Split> TEST = Set.of(Split.TEST);

  /** The scenarios of real queries, whose figures are also given for each catalog. */
  private static final Set<String> BY_SIZE =
      Set.of("hums, scores", "hums, records", "pianists, scores");

  private ConfidenceFigures() {}

  /** Measures every scenario, and prints the figures of each catalog on the way. */
  public static Map<String, Double> all(BenchmarkIndexes indexes) throws IOException {
    try (Scenarios scenarios = new Scenarios(indexes, TEST, indexes.realIndex())) {
      return measure(scenarios.all(), Integer.MAX_VALUE);
    }
  }

  /** Measures a sample of the real hums, of which some go through the n-grams of 22,926 songs. */
  public static Map<String, Double> sample(BenchmarkIndexes indexes) throws IOException {
    try (Scenarios scenarios = new Scenarios(indexes, TEST, indexes.largeIndex())) {
      return measure(scenarios.quick(), 300);
    }
  }

  private static Map<String, Double> measure(List<Scenario> scenarios, int limit) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      List<SearchOutcome> present = new ArrayList<>();
      double mostSure = 0;
      for (TrialCatalog catalog : scenario.catalogs()) {
        List<SearchOutcome> with = search(scenario, catalog, true, limit);
        List<SearchOutcome> without = search(scenario, catalog, false, limit);
        double sure = SearchOutcome.share(without, outcome -> true, SearchOutcome::isSure);
        StringBuilder row =
            new StringBuilder(
                String.format(
                    Locale.ROOT,
                    "%s, %d songs: absent %d, sure %.3f; present %d",
                    scenario.name(),
                    catalog.size(),
                    without.size(),
                    sure,
                    with.size()));
        withSong(with)
            .forEach(
                (name, value) -> row.append(String.format(Locale.ROOT, ", %s %.3f", name, value)));
        System.out.println(row);
        if (limit == Integer.MAX_VALUE && BY_SIZE.contains(scenario.name())) {
          String name = scenario.name() + ", " + catalog.size() + " songs: ";
          figures.put(name + "absent, sure", sure);
          withSong(with).forEach((measure, value) -> figures.put(name + measure, value));
        }
        present.addAll(with);
        mostSure = Math.max(mostSure, sure);
      }
      figures.put(scenario.name() + ": absent, most sure", mostSure);
      withSong(present).forEach((name, value) -> figures.put(scenario.name() + ": " + name, value));
    }
    return figures;
  }

  private static List<SearchOutcome> search(
      Scenario scenario, TrialCatalog catalog, boolean isPresent, int limit) {
    return scenario
        .search(
            catalog,
            isPresent,
            limit,
            RANKS,
            trial ->
                trial.findsTwin()
                    ? Optional.<SearchOutcome>empty()
                    : Optional.of(
                        new SearchOutcome(
                            trial.results().rows().stream()
                                .mapToDouble(RankedSong::confidence)
                                .findFirst()
                                .orElse(0),
                            trial.results().rightRow() + 1)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Map<String, Double> withSong(List<SearchOutcome> outcomes) {
    Map<String, Double> figures = new LinkedHashMap<>();
    if (!outcomes.isEmpty()) {
      figures.put("MRR", SearchOutcome.meanReciprocalRank(outcomes));
      figures.put("top-1", SearchOutcome.share(outcomes, outcome -> true, SearchOutcome::isRight));
      figures.put(
          "right, of the sure",
          SearchOutcome.share(outcomes, SearchOutcome::isSure, SearchOutcome::isRight));
      figures.put(
          "sure, of the right",
          SearchOutcome.share(outcomes, SearchOutcome::isRight, SearchOutcome::isSure));
      figures.put("calibration error", SearchOutcome.calibrationError(outcomes));
    }
    return figures;
  }
}
