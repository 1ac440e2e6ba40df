package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.stream.Stream;
import org.earworm.melody.pack.RankableSong;
import org.earworm.ranking.align.RankingQuery;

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
    RerankWindow window = new RerankWindow(query, candidates.songCount(), songs);
    candidates.alignWith(alignment, () -> window.rerank(alignment.hits()).bestLogOdds());
    RerankWindow.RerankedHits reranked = window.rerank(alignment.hits());
    songs.loadLeaders(reranked.hits(), RankedSongs.LEADERS);
    Stream<VersionGroup<S>> collapsed =
        VersionCollapser.collapse(PopularityPrior.apply(reranked.hits(), songs), songs);
    return new RankedSongs<>(
        alignment.explainCandidates(),
        VersionScoreFusion.fuse(collapsed),
        absence(WeightedFeature.sum(reranked.absence()))
            .withDetails(
                reranked.absence().stream().map(WeightedFeature::explain).collect(toList())));
  }

  private static Explanation absence(double score) {
    return Explanation.of("notInCatalog", score, "the score at which a song is as likely as none");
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
        absence(chancePoints));
  }
}
