package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.RankableSong;
import org.earworm.melody.pack.SongOrigin;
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
  private final boolean isOneLine;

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
    isOneLine = query.audio().isPresent();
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

  /**
   * Returns whether the ranking leaves no need to hear the query in another way: it has a likely
   * song. One line cannot tell a mix from another recording of its song, so that is not enough.
   */
  boolean isConclusive() {
    RerankWindow.RerankedHits reranked = window.rerank(alignment.hits());
    return reranked.bestLogOdds() >= LIKELY_LOG_ODDS
        && !(isOneLine && reranked.hits().get(0).line().origin() == SongOrigin.MIX);
  }

  /** Returns whether the ranking has nothing better than long shots. */
  boolean isFruitless() {
    return window.rerank(alignment.hits()).bestLogOdds() < RerankWindow.POSSIBLE_LOG_ODDS;
  }

  /** Returns whether this ranking's best song is one that another ranking finds likely too. */
  boolean confirms(RerankCascade<S> other) {
    long best = window.rerank(alignment.hits()).hits().get(0).line().song();
    RerankWindow.RerankedHits theirs = other.window.rerank(other.alignment.hits());
    double least = WeightedFeature.sum(theirs.absence()) + LIKELY_LOG_ODDS;
    return theirs.hits().stream()
        .anyMatch(hit -> hit.line().song() == best && hit.score() >= least);
  }

  /** Returns whether the query is a recording that is heard as one line. */
  boolean isOneLine() {
    return isOneLine;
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
