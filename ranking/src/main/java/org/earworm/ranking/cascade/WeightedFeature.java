package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earworm.ranking.rerank.RankingFeature;

/** A feature with its weight in the model, which together give a part of some log-odds. */
record WeightedFeature(RankingFeature feature, double weight) {
  /** Weighs features. One that the model has not been fitted with counts for nothing. */
  static List<WeightedFeature> of(List<RankingFeature> features, Map<String, Double> weights) {
    List<WeightedFeature> terms = new ArrayList<>();
    features.forEach(
        feature ->
            terms.add(new WeightedFeature(feature, weights.getOrDefault(feature.name(), 0.0))));
    return terms;
  }

  static double sum(List<WeightedFeature> terms) {
    double sum = 0;
    for (WeightedFeature term : terms) {
      sum += term.weight * term.feature.value();
    }
    return sum;
  }

  WeightedFeature negated() {
    return new WeightedFeature(feature, -weight);
  }

  Explanation explain() {
    return Explanation.of(
        feature.name(),
        feature.value() == 0 ? 0 : weight * feature.value(),
        "%.3f times %.2f, %s",
        weight,
        feature.value(),
        feature.description());
  }
}
