package org.earworm.ranking.rerank;

import java.util.List;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.QueryProfile;

/** How good an alignment is, and how much of the query it explains. */
final class AlignmentFit implements Reranker {
  private final QueryProfile profile;
  private final double spread;

  AlignmentFit(QueryProfile profile) {
    this.profile = profile;
    spread = spread(profile);
  }

  /**
   * Returns the root of an exact fit's points. What a song gets by chance varies in proportion to
   * it, so points in this unit mean about the same for a short query as for a long one.
   */
  static double spread(QueryProfile profile) {
    return Math.sqrt(Math.max(1, profile.perfectScore()));
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    Alignment alignment = song.alignment();
    double covered =
        profile.perfectScore(alignment.first().fromOnset(), alignment.last().toOnset());
    return List.of(
        new RankingFeature(
            "alignment",
            song.points() / spread,
            "Smith-Waterman's points, over the query's length"),
        new RankingFeature("queryLength", spread, "the root of an exact fit's points"),
        new RankingFeature(
            "coverage", covered / (spread * spread), "the share of the query that is aligned"),
        new RankingFeature(
            "missedNotes",
            song.passage().size() / (double) alignment.spans().size() - 1,
            "the song's notes that are left out, for each that is matched"));
  }
}
