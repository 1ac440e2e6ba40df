package org.earworm.bench.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.trial.RollScenarios;
import org.earworm.bench.trial.Scenario;
import org.earworm.bench.trial.Scenarios;
import org.earworm.bench.trial.TrialCatalog;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.VersionScoreFusion;
import org.earworm.ranking.rerank.RankingFeature;

/**
 * The searches of one scenario in one of its catalogs, with the features of their results.
 *
 * @param present searches with the song in the catalog
 * @param absent searches without it, or any twin of it
 */
record TrialSet(
    String scenario, int catalogSongs, List<MeasuredSearch> present, List<MeasuredSearch> absent) {
  private static final int SEARCHES = 450;
  private static final int ROLL_SEARCHES = 200;
  private static final int RESULTS = 50;

  /** Catalogs of this many songs or more teach the order of the results, and get more searches. */
  static final int LARGE_CATALOG = 40;

  /** One search. */
  record MeasuredSearch(
      RankingQuery.QueryKind kind, boolean isDevelopment, List<MeasuredHit> hits) {}

  /**
   * One song that was reranked.
   *
   * @param row that of its result, which its versions share
   */
  record MeasuredHit(int row, SongOrigin origin, List<RankingFeature> features, boolean isRight) {}

  /** Runs the searches of the training and development splits whose queries are one line. */
  static List<TrialSet> ofLines(BenchmarkIndexes indexes) throws IOException {
    try (Scenarios scenarios = new Scenarios(indexes, Split.FITTING, indexes.realIndex())) {
      return of(scenarios.all(), SEARCHES, scenarios.developmentTunes()::contains);
    }
  }

  /** Runs those whose queries are piano rolls. */
  static List<TrialSet> ofRolls(BenchmarkIndexes indexes) throws IOException {
    try (RollScenarios scenarios = new RollScenarios(indexes)) {
      return of(scenarios.all(), ROLL_SEARCHES, tune -> Split.of(tune) == Split.DEVELOPMENT);
    }
  }

  private static List<TrialSet> of(
      List<Scenario> scenarios, int searches, Predicate<String> development) {
    List<TrialSet> sets = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      for (TrialCatalog catalog : scenario.catalogs()) {
        int more = catalog.size() > 2000 ? 2 : 1;
        sets.add(
            new TrialSet(
                scenario.name(),
                catalog.size(),
                search(scenario, catalog, true, more * searches, development),
                search(scenario, catalog, false, searches, development)));
      }
      System.out.println("searched " + scenario.name());
    }
    return sets;
  }

  private static List<MeasuredSearch> search(
      Scenario scenario,
      TrialCatalog catalog,
      boolean isPresent,
      int limit,
      Predicate<String> development) {
    return scenario
        .search(catalog, isPresent, limit, RESULTS, trial -> measured(trial, development))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<MeasuredSearch> measured(
      Scenario.Trial trial, Predicate<String> development) {
    List<MeasuredHit> hits = new ArrayList<>();
    for (int row = 0; row < trial.results().rows().size(); row++) {
      for (Hit hit : VersionScoreFusion.evidence(trial.results().rows().get(row).group())) {
        if (!hit.features().isEmpty()) {
          hits.add(
              new MeasuredHit(
                  row, hit.line().origin(), hit.features(), row == trial.results().rightRow()));
        }
      }
    }
    return trial.findsTwin() || hits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new MeasuredSearch(
                trial.query().prepared().rankingQuery().kind(),
                development.test(trial.query().tune()),
                hits));
  }

  RankingQuery.QueryKind kind() {
    return absent.get(0).kind();
  }

  /** Returns the searches that meet a condition. */
  TrialSet where(Predicate<MeasuredSearch> condition) {
    return new TrialSet(
        scenario,
        catalogSongs,
        present.stream().filter(condition).toList(),
        absent.stream().filter(condition).toList());
  }

  Stream<MeasuredHit> hits() {
    return Stream.concat(present.stream(), absent.stream())
        .flatMap(search -> search.hits().stream());
  }
}
