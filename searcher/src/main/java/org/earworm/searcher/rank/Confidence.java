package org.earworm.searcher.rank;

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
      case HEARD -> new Confidence(0.667, 4.229, 0.608, 0.047);
      case NOTES -> new Confidence(0.919, -1.286, 0.603, 0.481);
      case PITCHES -> new Confidence(1.016, 1.252, 0.737, 0.352);
      case CONTOUR -> new Confidence(1.247, 4.326, 0.809, 0.346);
      case RHYTHM -> new Confidence(2.305, 2.794, 1.160, 1.075);
    };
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
