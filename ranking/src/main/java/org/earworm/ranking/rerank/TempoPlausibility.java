package org.earworm.ranking.rerank;

import java.util.List;
import org.earworm.melody.contour.OnsetTimes;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.Alignment;

/**
 * How far the query's tempo is from a recording's. People keep near the tempo that they know, and a
 * chance match often squeezes a whole hum into a few fast notes. A score's tempo is often a
 * default, so it does not count.
 */
record TempoPlausibility(OnsetTimes performance) implements Reranker {
  private static final double MAX_LOG_RATIO = 1.2;

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    if (song.line().origin() == SongOrigin.SCORE) {
      return List.of();
    }
    List<Alignment.AlignedSpan> spans = song.alignment().spans();
    double sung = 0.01;
    double recorded = 0.01;
    for (int i = 1; i < spans.size(); i++) {
      Alignment.AlignedSpan before = spans.get(i - 1);
      if (!performance.isFollowedByLongPause(before.toOnset() - 1)) {
        sung +=
            performance.onsetSeconds(spans.get(i).fromOnset())
                - performance.onsetSeconds(before.fromOnset());
        recorded +=
            song.melody().note(spans.get(i).fromNote()).onsetSeconds()
                - song.melody().note(before.fromNote()).onsetSeconds();
      }
    }
    return List.of(
        new RankingFeature(
            "tempoGap",
            Math.min(MAX_LOG_RATIO, Math.abs(Math.log(sung / recorded))),
            "the log of how many times faster or slower than the recording the query is"));
  }
}
