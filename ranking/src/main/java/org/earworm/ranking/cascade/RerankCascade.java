package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.RankableSong;
import org.earworm.ranking.align.RankingQuery;

/**
 * Ranks songs for a tune in stages. Each stage costs more per song than the one before, and sees
 * fewer songs. It serves one search: give it the candidates, and then ask for the ranking. The
 * server and the phone differ only in where candidates and songs come from.
 */
public final class RerankCascade<S extends RankableSong> {
  private static final int BATCH_SONGS = 100;
  private static final double LIKELY_LOG_ODDS = 1;

  private final AlignmentScorer alignment;
  private final RerankWindow window;
  private final SongSource<S> songs;

  /**
   * Starts a search.
   *
   * @param catalogSongs how many songs the candidates are chosen from
   * @param depth how many of the best-aligned lines go on to the later stages
   */
  public RerankCascade(RankingQuery query, int catalogSongs, SongSource<S> songs, int depth) {
    alignment = new AlignmentScorer(query, depth);
    window = new RerankWindow(query, catalogSongs, songs);
    this.songs = songs;
  }

  /**
   * Aligns every line of some songs, where there is no index to choose among them.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public static <S extends RankableSong> RerankCascade<S> ofAll(
      RankingQuery query, List<S> catalog, SongSource<S> songs, int depth) {
    RerankCascade<S> cascade = new RerankCascade<>(query, catalog.size(), songs, depth);
    for (int from = 0; from < catalog.size(); from += BATCH_SONGS) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      List<IndexedMelody> lines = new ArrayList<>();
      catalog
          .subList(from, Math.min(catalog.size(), from + BATCH_SONGS))
          .forEach(song -> lines.addAll(song.packedLines()));
      cascade.alignment.align(lines);
    }
    return cascade;
  }

  /** Returns the first stage, which takes the candidates. */
  public AlignmentScorer alignment() {
    return alignment;
  }

  /** Reranks the candidates so far, and returns the best song's log-odds against none. */
  public double bestLogOdds() {
    return window.rerankBest(alignment.hits()).bestLogOdds();
  }

  /** Returns whether the ranking has a song that is clearly likelier than none. */
  boolean hasLikelySong() {
    return window.rerank(alignment.hits()).bestLogOdds() >= LIKELY_LOG_ODDS;
  }

  /** Runs the later stages on the candidates so far. */
  public RankedSongs<S> rank() {
    RerankWindow.RerankedHits reranked = window.rerank(alignment.hits());
    List<Hit> hits = reranked.all();
    songs.loadLeaders(hits, RankedSongs.LEADERS);
    Stream<VersionGroup<S>> collapsed =
        VersionCollapser.collapse(PopularityPrior.apply(hits, songs), songs);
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
