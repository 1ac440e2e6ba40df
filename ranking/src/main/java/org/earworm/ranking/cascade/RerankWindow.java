package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.earworm.melody.pack.RankableSong;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.rerank.AlignedSong;
import org.earworm.ranking.rerank.CatalogLevel;
import org.earworm.ranking.rerank.RankingFeature;
import org.earworm.ranking.rerank.RankingModel;
import org.earworm.ranking.rerank.Reranker;
import org.earworm.ranking.rerank.Rerankers;
import org.jspecify.annotations.Nullable;

/**
 * Gives the best-aligned songs their scores, from the features of every {@link Reranker}. It serves
 * one search, and measures each line once.
 */
final class RerankWindow {
  /** The most songs of each origin that are reranked. Twice as many gain nothing on real hums. */
  private static final int MAX_SONGS = 50;

  /** A notated song whose alignment trails the best by more points than this does not catch up. */
  private static final double MAX_SCORE_DEFICIT = 14;

  /** A recording's notes may be misheard, so it can catch up from further behind. */
  private static final double MAX_RECORDING_DEFICIT = 25;

  /** While no song is sure, this many of each origin that {@link #mayCatchUp} are reranked. */
  private static final int MAX_DOUBTFUL_SONGS = 200;

  /** A song with these log-odds against none leaves no need to look further. */
  private static final double SURE_LOG_ODDS = 3;

  /** A song with less than these is a long shot. */
  static final double POSSIBLE_LOG_ODDS = -1;

  private final RankingQuery query;
  private final int catalogSongs;
  private final List<Reranker> rerankers;
  private final SongSource<?> songs;
  private final Map<Hit, List<RankingFeature>> measured =
      Collections.synchronizedMap(new IdentityHashMap<>());

  RerankWindow(RankingQuery query, int catalogSongs, SongSource<?> songs) {
    this.query = query;
    this.catalogSongs = catalogSongs;
    this.rerankers = Rerankers.of(query);
    this.songs = songs;
  }

  /**
   * Hits in the order of their scores.
   *
   * @param rest those that were not reranked, in the order of their alignments
   * @param absence adds up to the score at which a song is as likely as none
   */
  record RerankedHits(List<Hit> hits, List<Hit> rest, List<WeightedFeature> absence) {
    List<Hit> all() {
      List<Hit> all = new ArrayList<>(hits);
      double shift =
          rest.isEmpty() ? 0 : hits.get(hits.size() - 1).score() - 1 - rest.get(0).score();
      rest.forEach(hit -> all.add(hit.withoutReranking(hit.score() + shift)));
      return all;
    }

    double bestLogOdds() {
      return hits.isEmpty()
          ? Double.NEGATIVE_INFINITY
          : hits.get(0).score() - WeightedFeature.sum(absence);
    }
  }

  /** Reranks the best of some hits that are in the order of their alignments. */
  RerankedHits rerankBest(List<Hit> aligned) {
    return rerank(aligned, false);
  }

  /** Like {@link #rerankBest}, but takes in more songs if none of those is sure. */
  RerankedHits rerank(List<Hit> aligned) {
    RerankedHits narrow = rerankBest(aligned);
    boolean isDoubtful =
        narrow.bestLogOdds() < SURE_LOG_ODDS && narrow.rest.stream().anyMatch(this::mayCatchUp);
    if (!isDoubtful) {
      return narrow;
    }
    RerankedHits wide = rerank(aligned, true);
    // More mixes that are only long shots would bury a score that a poor hum has found.
    boolean isScoreAhead =
        query.audio().isPresent() && narrow.hits.get(0).line().origin() != SongOrigin.MIX;
    return isScoreAhead && wide.bestLogOdds() < POSSIBLE_LOG_ODDS ? narrow : wide;
  }

  /**
   * Returns whether the rerankers see much that the alignment does not: a mix's salience, in which
   * a tune may be found that all its lines have missed, or a song's other parts in a piano roll.
   */
  private boolean mayCatchUp(Hit hit) {
    return query.lattice().isPresent()
        || (query.audio().isPresent() && hit.line().origin() == SongOrigin.MIX);
  }

  private RerankedHits rerank(List<Hit> aligned, boolean isWide) {
    if (aligned.isEmpty()) {
      return new RerankedHits(aligned, aligned, List.of());
    }
    List<Hit> window = new ArrayList<>();
    List<Hit> rest = new ArrayList<>();
    split(aligned, isWide, window, rest);
    Map<Long, ? extends RankableSong> loaded =
        songs.load(
            window.stream()
                .map(Hit::line)
                .filter(line -> line.origin() != SongOrigin.SCORE || query.lattice().isPresent())
                .collect(toList()));
    window.stream().filter(hit -> !measured.containsKey(hit)).collect(toList()).parallelStream()
        .forEach(hit -> measured.put(hit, measure(hit, loaded.get(hit.line().song()))));
    List<RankingFeature> shared =
        CatalogLevel.features(
            query,
            catalogSongs,
            aligned.stream().map(Hit::line).collect(toList()),
            rank -> aligned.get(rank).score());
    // What all songs share is kept out of their scores, so that those do not depend on the rivals.
    List<WeightedFeature> level = WeightedFeature.of(shared, weights(aligned.get(0)));
    List<Hit> ranked = new ArrayList<>();
    window.forEach(hit -> ranked.add(scored(hit, shared, WeightedFeature.sum(level))));
    ranked.sort(Hit.BEST_FIRST);
    return new RerankedHits(
        ranked, rest, level.stream().map(WeightedFeature::negated).collect(toList()));
  }

  private Hit scored(Hit hit, List<RankingFeature> shared, double level) {
    List<RankingFeature> features = new ArrayList<>(Objects.requireNonNull(measured.get(hit)));
    List<WeightedFeature> own = WeightedFeature.of(features, weights(hit));
    features.addAll(shared);
    double difference = WeightedFeature.sum(WeightedFeature.of(shared, weights(hit))) - level;
    Hit scored = hit.reranked(features, own);
    return difference == 0
        ? scored
        : scored.plus(
            "kind", difference, "puts this kind of song on the scale of the best-aligned one");
  }

  private Map<String, Double> weights(Hit hit) {
    return RankingModel.FITTED.weights(query.kind(), hit.line().origin());
  }

  private void split(List<Hit> aligned, boolean isWide, List<Hit> window, List<Hit> rest) {
    Map<SongOrigin, Integer> counts = new EnumMap<>(SongOrigin.class);
    for (Hit hit : aligned) {
      SongOrigin origin = hit.line().origin();
      double maxDeficit = origin == SongOrigin.SCORE ? MAX_SCORE_DEFICIT : MAX_RECORDING_DEFICIT;
      boolean isWithin =
          window.size() < RankedSongs.LEADERS
              || (isWide && mayCatchUp(hit) && counts.getOrDefault(origin, 0) < MAX_DOUBTFUL_SONGS)
              || (counts.getOrDefault(origin, 0) < MAX_SONGS
                  && aligned.get(0).score() - hit.score() <= maxDeficit)
              // Exact copies stay together, since only their ids could say which to leave out.
              || Hit.BY_SCORE_AND_CONTENT.compare(window.get(window.size() - 1), hit) == 0;
      if (isWithin) {
        counts.merge(origin, 1, Integer::sum);
      }
      (isWithin ? window : rest).add(hit);
    }
  }

  private List<RankingFeature> measure(Hit hit, @Nullable RankableSong loaded) {
    AlignedSong song =
        new AlignedSong(
            hit.line(),
            hit.line().notes().unpack(),
            hit.trace(query),
            hit.score(),
            loaded == null ? RecordingFeatures.NONE : loaded.features(),
            loaded == null ? List.of(hit.line()) : loaded.packedLines());
    List<RankingFeature> features = new ArrayList<>();
    rerankers.forEach(reranker -> features.addAll(reranker.features(song)));
    return features;
  }
}
