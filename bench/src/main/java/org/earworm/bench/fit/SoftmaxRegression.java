package org.earworm.bench.fit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Fits a conditional logit model by Newton's method: a softmax over the rows of a choice and one
 * more outcome, none of them. Each group of rows has its own weights, which a penalty pulls towards
 * those of the other groups.
 */
final class SoftmaxRegression {
  /** A floor on the right outcome's probability, which limits the effect of a wrong label. */
  private static final double MIN_PROBABILITY = 0.003;

  /** The penalties, for features of unit variance, on differing between groups and on size. */
  private static final double SHARING = 2e-4;

  private static final double RIDGE = 1e-6;

  private static final int MAX_STEPS = 40;
  private static final double MIN_GAIN = 1e-5;

  /** Rows that are less likely than this add nothing to the curvature. */
  private static final double NEGLIGIBLE = 1e-4;

  /** One option of a choice. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record ChoiceRow(int group, double[] features, boolean isRight) {
    double logOdds(double[] weights) {
      double sum = 0;
      for (int i = 0; i < features.length; i++) {
        sum += weights[group * features.length + i] * features[i];
      }
      return sum;
    }
  }

  /** Options of which none or some are right, the log-odds of none, and this example's weight. */
  record Choice(List<ChoiceRow> rows, double noneLogOdds, double weight) {
    /** Returns the probability of each row, and last of none. */
    double[] probabilities(double[] weights) {
      double[] odds = new double[rows.size() + 1];
      Arrays.setAll(odds, i -> i < rows.size() ? rows.get(i).logOdds(weights) : noneLogOdds);
      double most = Arrays.stream(odds).max().orElseThrow();
      Arrays.setAll(odds, i -> Math.exp(odds[i] - most));
      double sum = Arrays.stream(odds).sum();
      Arrays.setAll(odds, i -> odds[i] / sum);
      return odds;
    }

    double ofRight(double[] probabilities) {
      double sum = 0;
      boolean hasRight = false;
      for (int i = 0; i < rows.size(); i++) {
        sum += rows.get(i).isRight ? probabilities[i] : 0;
        hasRight |= rows.get(i).isRight;
      }
      return hasRight ? sum : probabilities[rows.size()];
    }
  }

  private final List<Choice> choices;
  private final int features;
  private final int size;
  private final RealMatrix penalty;

  SoftmaxRegression(List<Choice> choices, int groups, int features) {
    this.choices = choices;
    this.features = features;
    size = groups * features;
    penalty = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(SHARING + RIDGE);
    for (int i = 0; i < size; i++) {
      for (int j = i % features; j < size; j += features) {
        penalty.addToEntry(i, j, -SHARING / groups);
      }
    }
  }

  /** Returns the mean negative log-probability of the right outcomes. */
  static double loss(List<Choice> choices, double[] weights) {
    return choices.stream()
            .mapToDouble(
                choice ->
                    -choice.weight
                        * Math.log(MIN_PROBABILITY + choice.ofRight(choice.probabilities(weights))))
            .sum()
        / choices.stream().mapToDouble(Choice::weight).sum();
  }

  /** Returns the weights, group after group, starting from a guess. */
  double[] fit(double[] guess) {
    RealVector weights = new ArrayRealVector(guess);
    double loss = penalised(weights);
    for (int step = 0; step < MAX_STEPS; step++) {
      RealVector change = newtonStep(weights);
      while (penalised(weights.subtract(change)) > loss && change.getLInfNorm() > MIN_GAIN) {
        change = change.mapDivide(2);
      }
      weights = weights.subtract(change);
      double before = loss;
      loss = penalised(weights);
      if (before - loss < MIN_GAIN) {
        break;
      }
    }
    return weights.toArray();
  }

  private double penalised(RealVector weights) {
    return loss(choices, weights.toArray()) + weights.dotProduct(penalty.operate(weights)) / 2;
  }

  private RealVector newtonStep(RealVector weights) {
    double[] gradient = penalty.operate(weights).toArray();
    double[][] hessian = penalty.getData();
    double[] current = weights.toArray();
    double total = choices.stream().mapToDouble(Choice::weight).sum();
    for (Choice choice : choices) {
      double[] probabilities = choice.probabilities(current);
      double right = choice.ofRight(probabilities) + Double.MIN_NORMAL;
      double share = choice.weight / total * right / (right + MIN_PROBABILITY);
      double[] mean = new double[size];
      for (int i = 0; i < choice.rows.size(); i++) {
        ChoiceRow row = choice.rows.get(i);
        double probability = probabilities[i];
        int offset = row.group * features;
        add(
            share * probability * (row.isRight ? 1 - 1 / right : 1),
            row.features,
            gradient,
            offset);
        if (probability > NEGLIGIBLE) {
          add(probability, row.features, mean, offset);
          addOuter(share * probability, row.features, hessian, offset);
        }
      }
      addOuter(-share, mean, hessian, 0);
    }
    return new LUDecomposition(new Array2DRowRealMatrix(hessian, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(gradient));
  }

  private static void add(double factor, double[] vector, double[] sums, int offset) {
    for (int i = 0; i < vector.length; i++) {
      sums[offset + i] += factor * vector[i];
    }
  }

  private static void addOuter(double factor, double[] vector, double[][] sums, int offset) {
    for (int i = 0; i < vector.length; i++) {
      if (vector[i] != 0) {
        add(factor * vector[i], vector, sums[offset + i], offset);
      }
    }
  }
}
