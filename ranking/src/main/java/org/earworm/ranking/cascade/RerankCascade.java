package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.stream.Stream;
import org.earworm.melody.pack.RankableSong;

/**
 * Ranks songs for a query in stages. Each stage costs more per song than the one before, and sees
 * fewer songs. The server and the phone differ only in where candidates and songs come from.
 */
public final class RerankCascade {
  private RerankCascade() {}

  /**
   * Ranks songs by how well they fit a tune.
   *
   * @param depth how many of the best-aligned lines go on to the later stages
   */
  public static <S extends RankableSong> RankedSongs<S> rank(
      RankingQuery query, CandidateSource candidates, SongSource<S> songs, int depth) {
    AlignmentScorer alignment = new AlignmentScorer(query, depth);
    DtwReranker dtw = DtwReranker.of(query, songs);
    candidates.alignWith(alignment, () -> ScoreDistribution.lead(dtw.rescore(alignment.hits())));
    List<Hit> reranked = dtw.rescore(alignment.hits());
    songs.loadLeaders(reranked, PopularityPrior.WINDOW);
    Stream<VersionGroup<S>> collapsed =
        VersionCollapser.collapse(PopularityPrior.apply(query, reranked, songs), songs);
    Stream<VersionGroup<S>> fused =
        dtw.hasRecordings() ? VersionScoreFusion.fuse(collapsed) : collapsed;
    return new RankedSongs<>(
        alignment.explainCandidates(), fused, leaders -> ConfidenceModel.forTune(query, leaders));
  }

  /**
   * Ranks songs that a text search has scored. Only the last two stages apply.
   *
   * @param chancePoints the score at which a song is as likely right as wrong
   */
  public static <S extends RankableSong> RankedSongs<S> rankByText(
      List<Hit> hits, SongSource<S> songs, double chancePoints) {
    List<Hit> sorted = hits.stream().sorted(Hit.BEST_FIRST).collect(toList());
    return new RankedSongs<>(
        Explanation.of("candidates", hits.size(), "the number of songs that match the words"),
        VersionCollapser.collapse(sorted, songs),
        leaders -> ConfidenceModel.forText(leaders, chancePoints));
  }
}
