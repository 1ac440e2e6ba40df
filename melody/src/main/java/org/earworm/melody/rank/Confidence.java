package org.earworm.melody.rank;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The probability that a song is the one that was meant: a softmax over the leading songs and one
 * more choice, that the tune is not in the catalog. To be sure, a song must stand clear both of its
 * rivals and of what songs score by chance.
 *
 * @param perPoint the log-odds of a song for each point of its score
 * @param absent the log-odds of the tune's absence, to which the next two add
 */
public record Confidence(
    double perPoint, double absent, double perBackgroundPoint, double perPerfectPoint) {
  /** The numbers from {@code bench/run fit-confidence}: for real hums, and simulated typing. */
  public static Confidence fitted(Clue.Kind kind) {
    return switch (kind) {
      case HEARD -> new Confidence(0.635, 3.624, 0.592, 0.049);
      case NOTES -> new Confidence(0.888, -1.366, 0.568, 0.484);
      case PITCHES -> new Confidence(1.097, 1.210, 0.815, 0.369);
      case CONTOUR -> new Confidence(1.247, 4.326, 0.809, 0.346);
      case RHYTHM -> new Confidence(1.910, 2.763, 1.077, 0.742);
    };
  }

  /** The confidence for each score in a search by tune. */
  public static DoubleUnaryOperator among(Clue clue, List<Hit> hits) {
    Field field = Field.of(clue, hits);
    return score -> fitted(clue.kind()).of(score, field);
  }

  /**
   * The same for text alone. It is not fitted: the leading songs share it by their points.
   *
   * @param chancePoints what a song must score to be as likely as not
   */
  public static DoubleUnaryOperator byText(List<Hit> hits, double chancePoints) {
    return score ->
        1
            / (Math.exp(chancePoints - score)
                + hits.stream()
                    .limit(Field.LEADERS)
                    .mapToDouble(hit -> Math.exp(hit.score() - score))
                    .sum());
  }

  /** The confidence in a song with this score. */
  public double of(double score, Field field) {
    return share(perPoint * score, field);
  }

  /** The probability that the tune is none of the leaders. */
  public double ofAbsence(Field field) {
    return share(absence(field), field);
  }

  private double share(double logOdds, Field field) {
    double sum = Math.exp(absence(field) - logOdds);
    for (double leader : field.leaders()) {
      sum += Math.exp(perPoint * leader - logOdds);
    }
    return 1 / sum;
  }

  private double absence(Field field) {
    return absent + perBackgroundPoint * field.background() + perPerfectPoint * field.perfect();
  }
}
