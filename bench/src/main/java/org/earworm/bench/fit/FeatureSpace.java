package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.rerank.RankingFeature;

/** The features of one kind of query, each with its place in a vector and its scale. */
final class FeatureSpace {
  /** A feature that never varies gets this scale, so that the penalties leave its weight alone. */
  private static final double MIN_SCALE = 0.01;

  static final List<SongOrigin> ORIGINS = List.of(SongOrigin.values());

  private final List<String> names = new ArrayList<>();
  private final List<Double> scales = new ArrayList<>();
  private final Map<String, Set<SongOrigin>> origins = new HashMap<>();

  /** Finds the features that some searches have, apart from those that are left out. */
  FeatureSpace(List<TrialSet> sets, Set<String> leftOut) {
    Map<String, SummaryStatistics> values = new LinkedHashMap<>();
    for (TrialSet.MeasuredHit hit : sets.stream().flatMap(TrialSet::hits).toList()) {
      for (RankingFeature feature : hit.features()) {
        values
            .computeIfAbsent(feature.name(), unused -> new SummaryStatistics())
            .addValue(feature.value());
        origins.computeIfAbsent(feature.name(), unused -> new HashSet<>()).add(hit.origin());
      }
    }
    values.keySet().removeAll(leftOut);
    values.forEach(
        (name, summary) -> {
          names.add(name);
          scales.add(Math.max(MIN_SCALE, summary.getStandardDeviation()));
        });
  }

  List<String> names() {
    return names;
  }

  List<SoftmaxRegression.ChoiceRow> rows(TrialSet.MeasuredSearch search) {
    List<SoftmaxRegression.ChoiceRow> rows = new ArrayList<>();
    for (TrialSet.MeasuredHit hit : search.hits()) {
      double[] vector = new double[names.size()];
      for (RankingFeature feature : hit.features()) {
        int place = names.indexOf(feature.name());
        if (place >= 0) {
          vector[place] = feature.value() / scales.get(place);
        }
      }
      rows.add(
          new SoftmaxRegression.ChoiceRow(ORIGINS.indexOf(hit.origin()), vector, hit.isRight()));
    }
    return rows;
  }

  /** Returns the weight of a raw feature, if songs of this origin have it. */
  OptionalDouble weight(double[] fitted, String name, SongOrigin origin) {
    int place = names.indexOf(name);
    return origins.getOrDefault(name, Set.of()).contains(origin)
        ? OptionalDouble.of(
            fitted[ORIGINS.indexOf(origin) * names.size() + place] / scales.get(place))
        : OptionalDouble.empty();
  }
}
