package org.earworm.ranking.cascade;

import java.util.List;

/**
 * The fitted weights of the confidence stage. To reach a high confidence, a song must score well
 * above both its rivals and what songs score by chance.
 *
 * @param perPoint the log-odds that each point of a song's score adds
 * @param absent the bias of the log-odds that the tune is not in the catalog
 * @param perBackgroundPoint what each point of {@link ScoreDistribution#background} adds to those
 * @param perPerfectPoint what each point of {@link ScoreDistribution#perfect} adds to those
 */
public record ConfidenceModel(
    double perPoint, double absent, double perBackgroundPoint, double perPerfectPoint) {
  /**
   * Returns the weights that {@code bench/run fit-confidence} fitted on real hums and simulated
   * typing.
   */
  public static ConfidenceModel fitted(RankingQuery.QueryKind kind) {
    return switch (kind) {
      case AUDIO -> new ConfidenceModel(0.561, 2.688, 0.501, 0.060);
      case NOTES -> new ConfidenceModel(0.888, -1.366, 0.568, 0.484);
      case PITCHES -> new ConfidenceModel(1.097, 1.210, 0.815, 0.369);
      case CONTOUR -> new ConfidenceModel(1.247, 4.326, 0.809, 0.346);
      case RHYTHM -> new ConfidenceModel(1.910, 2.763, 1.077, 0.742);
    };
  }

  static ConfidenceEstimator forTune(RankingQuery query, List<Hit> hits) {
    return fitted(query.kind()).estimator(ScoreDistribution.of(query, hits));
  }

  /** A search by text alone has no fitted weights: each point counts as one unit of log-odds. */
  static ConfidenceEstimator forText(List<Hit> hits, double chancePoints) {
    return new ConfidenceEstimator(ScoreDistribution.leaders(hits), 1, chancePoints);
  }

  /** Applies these weights to the scores of one search. */
  public ConfidenceEstimator estimator(ScoreDistribution scores) {
    return new ConfidenceEstimator(
        scores.leaders(),
        perPoint,
        absent + perBackgroundPoint * scores.background() + perPerfectPoint * scores.perfect());
  }
}
