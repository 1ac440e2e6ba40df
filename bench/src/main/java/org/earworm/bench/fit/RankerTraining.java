package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.earworm.melody.Verdict;
import org.earworm.melody.pack.SongOrigin;

/**
 * Fits the weights of one kind of query. Its loss has three parts for each catalog: searches with
 * the song, searches without it, and in a large one the order of the results alone.
 */
final class RankerTraining {
  /** The weight of a catalog's searches without the song, against those with it, to begin with. */
  private static final double ABSENT_WEIGHT = 0.3;

  private static final double MIN_ABSENT_WEIGHT = 0.03;
  private static final double MAX_ABSENT_WEIGHT = 4;

  /** A catalog of more scores than this holds variants of many of its tunes. */
  private static final int MAX_DISTINCT_SCORES = 1000;

  /**
   * The share of those searches that may be sure. It is below the goal, to allow for other data.
   */
  private static final double FALSELY_SURE = 0.0125;

  private static final int REWEIGHTINGS = 8;
  private static final double ORDER_WEIGHT = 1.5;

  /** What a simulated recording counts, against a real one. */
  private static final double SYNTHETIC_WEIGHT = 0.4;

  /** Fewer searches than this do not count for more each. */
  private static final int MIN_SEARCHES = 100;

  private final List<TrialSet> sets;
  private final FeatureSpace space;
  private final IdentityHashMap<TrialSet.MeasuredSearch, List<SoftmaxRegression.ChoiceRow>> rows =
      new IdentityHashMap<>();
  private final double[] absentWeights;

  RankerTraining(List<TrialSet> sets, FeatureSpace space) {
    this.sets = sets;
    this.space = space;
    absentWeights = new double[sets.size()];
    Arrays.fill(absentWeights, ABSENT_WEIGHT);
  }

  /**
   * Returns the weights. Nobody knows how often a catalog holds the song, so each gets the best
   * odds of that at which few searches without the song are sure.
   */
  double[] fitWithFewFalselySure() {
    double[] weights = fit();
    for (int round = 0; round < REWEIGHTINGS; round++) {
      for (int i = 0; i < sets.size(); i++) {
        double excess =
            (sureShare(sets.get(i).absent(), weights) + FALSELY_SURE) / (2 * FALSELY_SURE);
        absentWeights[i] =
            Math.max(
                MIN_ABSENT_WEIGHT,
                Math.min(mostAbsentWeight(sets.get(i)), absentWeights[i] * excess));
      }
      weights = regression().fit(weights);
    }
    return weights;
  }

  private static double mostAbsentWeight(TrialSet set) {
    // A variant is rightly sure if the tune is played exactly.
    boolean hasVariants =
        set.catalogSongs() > MAX_DISTINCT_SCORES
            && set.hits().anyMatch(hit -> hit.origin() == SongOrigin.SCORE);
    return hasVariants && isSynthetic(set) ? ABSENT_WEIGHT : MAX_ABSENT_WEIGHT;
  }

  /** Returns the weights for fixed odds that a catalog holds the song. */
  double[] fit() {
    return regression().fit(new double[FeatureSpace.ORIGINS.size() * space.names().size()]);
  }

  double loss(double[] weights) {
    return SoftmaxRegression.loss(choices(), weights);
  }

  /** Returns the share of some searches whose first result is sure. */
  double sureShare(List<TrialSet.MeasuredSearch> searches, double[] weights) {
    int sure = 0;
    for (TrialSet.MeasuredSearch search : searches) {
      double[] probabilities =
          new SoftmaxRegression.Choice(rowsOf(search), 0, 1).probabilities(weights);
      Map<Integer, Double> byResult = new HashMap<>();
      for (int i = 0; i < search.hits().size(); i++) {
        byResult.merge(search.hits().get(i).row(), probabilities[i], Double::sum);
      }
      sure += Verdict.of(Collections.max(byResult.values())) == Verdict.SURE ? 1 : 0;
    }
    return sure / (double) Math.max(1, searches.size());
  }

  private static boolean isSynthetic(TrialSet set) {
    return set.scenario().startsWith("synthetic");
  }

  private SoftmaxRegression regression() {
    return new SoftmaxRegression(choices(), FeatureSpace.ORIGINS.size(), space.names().size());
  }

  private List<SoftmaxRegression.Choice> choices() {
    List<SoftmaxRegression.Choice> choices = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      TrialSet set = sets.get(i);
      double weight = isSynthetic(set) ? SYNTHETIC_WEIGHT : 1;
      double eachPresent = weight / Math.max(MIN_SEARCHES, set.present().size());
      double eachAbsent = weight * absentWeights[i] / Math.max(MIN_SEARCHES, set.absent().size());
      set.absent()
          .forEach(
              search -> choices.add(new SoftmaxRegression.Choice(rowsOf(search), 0, eachAbsent)));
      for (TrialSet.MeasuredSearch search : set.present()) {
        choices.add(new SoftmaxRegression.Choice(rowsOf(search), 0, eachPresent));
        if (set.catalogSongs() >= TrialSet.LARGE_CATALOG
            && search.hits().stream().anyMatch(TrialSet.MeasuredHit::isRight)) {
          choices.add(
              new SoftmaxRegression.Choice(
                  rowsOf(search), Double.NEGATIVE_INFINITY, ORDER_WEIGHT * eachPresent));
        }
      }
    }
    return choices;
  }

  private List<SoftmaxRegression.ChoiceRow> rowsOf(TrialSet.MeasuredSearch search) {
    return rows.computeIfAbsent(search, space::rows);
  }
}
