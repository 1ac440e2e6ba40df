package org.earworm.bench.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.earworm.melody.Verdict;

/**
 * How one search went.
 *
 * @param confidence that of the first result
 * @param rank the right song's, counted from 1; 0 if it was not found
 */
record SearchOutcome(double confidence, int rank) {
  private static final int CALIBRATION_BINS = 5;

  boolean isRight() {
    return rank == 1;
  }

  boolean isSure() {
    return Verdict.of(confidence) == Verdict.SURE;
  }

  static double meanReciprocalRank(List<SearchOutcome> outcomes) {
    return outcomes.stream()
        .mapToDouble(outcome -> outcome.rank == 0 ? 0 : 1.0 / outcome.rank)
        .average()
        .orElseThrow();
  }

  /** Returns the share of the outcomes that meet one condition that also meet another. */
  static double share(
      List<SearchOutcome> outcomes, Predicate<SearchOutcome> among, Predicate<SearchOutcome> test) {
    return outcomes.stream()
        .filter(among)
        .mapToInt(outcome -> test.test(outcome) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the mean gap between confidence and accuracy, in bins of confidence. */
  static double calibrationError(List<SearchOutcome> outcomes) {
    double[] gaps = new double[CALIBRATION_BINS];
    for (SearchOutcome outcome : outcomes) {
      int bin = Math.min(CALIBRATION_BINS - 1, (int) (outcome.confidence * CALIBRATION_BINS));
      gaps[bin] += outcome.confidence - (outcome.isRight() ? 1 : 0);
    }
    return Arrays.stream(gaps).map(Math::abs).sum() / outcomes.size();
  }
}
