package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns the scores of one search into probabilities, by a softmax over the leading songs and one
 * more outcome: that the song is not in the catalog.
 *
 * @param leaders the best scores, best first
 * @param absence the score at which a song is as likely as none
 */
record ConfidenceEstimator(List<Double> leaders, Explanation absence) {
  /** Returns the probability that the song with this score is the one that was meant. */
  double confidence(double score) {
    double sum = Math.exp(absence.value() - score);
    for (double leader : leaders) {
      sum += Math.exp(leader - score);
    }
    return 1 / sum;
  }

  Explanation explain(double score) {
    List<Double> rivals = new ArrayList<>(leaders);
    rivals.remove(Double.valueOf(score));
    List<Explanation> details = new ArrayList<>();
    if (!rivals.isEmpty()) {
      details.add(Explanation.of("bestRival", rivals.get(0), "the score of the best other song"));
    }
    details.add(absence);
    return Explanation.of(
            "confidence",
            confidence(score),
            "softmax of the score against the leading songs and against none")
        .withDetails(details);
  }
}
