package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.rerank.RankingModel;

/** Fits the {@link RankingModel} and writes its table, or measures what each feature earns. */
public final class FitRanker {
  private static final Path TABLE =
      Path.of("ranking/src/main/resources/org/earworm/ranking/rerank/weights.tsv");
  private static final String CREDIT =
      """
      # Log-odds for each unit of a feature, by kind of query and of song. Written by `bench/run fit-ranker`.
      # Fitted on the training and development splits of the data that docs/internals/benchmarks.md credits.
      """;

  private FitRanker() {}

  /** Fits the weights of the queries that are one line. */
  public static void fitLines(BenchmarkIndexes indexes) throws IOException {
    fit(TrialSet.ofLines(indexes));
  }

  /** Fits those of the queries that are piano rolls. */
  public static void fitRolls(BenchmarkIndexes indexes) throws IOException {
    fit(TrialSet.ofRolls(indexes));
  }

  /** Writes the table. A kind of query that has no trials keeps its weights. */
  static void fit(List<TrialSet> all) throws IOException {
    RankingModel before = RankingModel.parse(Files.readString(TABLE));
    List<Map<String, Map<String, Double>>> fitted =
        Stream.of(RankingQuery.QueryKind.values())
            .parallel()
            .map(kind -> columns(kind, all, before))
            .toList();
    Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
    fitted.forEach(columns::putAll);
    StringBuilder table =
        new StringBuilder(CREDIT + "feature\t" + String.join("\t", columns.keySet()) + "\n");
    for (String feature :
        columns.values().stream().flatMap(column -> column.keySet().stream()).distinct().toList()) {
      table.append(feature);
      for (Map<String, Double> column : columns.values()) {
        Double weight = column.get(feature);
        table
            .append('\t')
            .append(
                weight == null
                    ? RankingModel.NO_WEIGHT
                    : String.format(Locale.ROOT, "%.3f", weight));
      }
      table.append('\n');
    }
    Files.writeString(TABLE, table);
  }

  private static Map<String, Map<String, Double>> columns(
      RankingQuery.QueryKind kind, List<TrialSet> all, RankingModel before) {
    List<TrialSet> sets = all.stream().filter(set -> set.kind() == kind).toList();
    Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
    FeatureSpace.ORIGINS.forEach(
        origin -> columns.put(RankingModel.column(kind, origin), before.weights(kind, origin)));
    if (sets.isEmpty()) {
      return columns;
    }
    FeatureSpace space = new FeatureSpace(sets, Set.of());
    RankerTraining training = new RankerTraining(sets, space);
    double[] weights = training.fitWithFewFalselySure();
    for (TrialSet set : sets) {
      System.out.printf(
          Locale.ROOT,
          "%s, %d songs: sure with the song %.3f, and without %.3f%n",
          set.scenario(),
          set.catalogSongs(),
          training.sureShare(set.present(), weights),
          training.sureShare(set.absent(), weights));
    }
    for (SongOrigin origin : FeatureSpace.ORIGINS) {
      Map<String, Double> column = new LinkedHashMap<>();
      for (String name : space.names()) {
        space.weight(weights, name, origin).ifPresent(weight -> column.put(name, weight));
      }
      columns.put(RankingModel.column(kind, origin), column);
    }
    return columns;
  }

  /** Prints by how much the development split's loss rises without each feature. */
  public static void ablate(BenchmarkIndexes indexes) throws IOException {
    ablate(TrialSet.ofLines(indexes));
    ablate(TrialSet.ofRolls(indexes));
  }

  static void ablate(List<TrialSet> all) {
    for (RankingQuery.QueryKind kind : all.stream().map(TrialSet::kind).distinct().toList()) {
      List<TrialSet> sets = all.stream().filter(set -> set.kind() == kind).toList();
      double whole = developmentLoss(sets, Set.of());
      new FeatureSpace(sets, Set.of())
          .names().parallelStream()
              .map(
                  name ->
                      String.format(
                          Locale.ROOT,
                          "%s without %s: %+.1f%%",
                          kind,
                          name,
                          100 * (developmentLoss(sets, Set.of(name)) / whole - 1)))
              .forEachOrdered(System.out::println);
    }
  }

  private static double developmentLoss(List<TrialSet> sets, Set<String> leftOut) {
    FeatureSpace space = new FeatureSpace(sets, leftOut);
    double[] weights =
        new RankerTraining(
                sets.stream().map(set -> set.where(search -> !search.isDevelopment())).toList(),
                space)
            .fit();
    return new RankerTraining(
            sets.stream().map(set -> set.where(TrialSet.MeasuredSearch::isDevelopment)).toList(),
            space)
        .loss(weights);
  }
}
