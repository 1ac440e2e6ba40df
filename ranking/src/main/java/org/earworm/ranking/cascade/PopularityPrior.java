package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earworm.melody.pack.RankableSong;

/**
 * Raises the best songs by their popularity, since a query is likelier to be of a famous song. The
 * weights are set by judgement: the prior decides between songs that fit about equally, and cannot
 * outweigh a clearly better fit.
 */
final class PopularityPrior {
  /** The log-odds that each tenfold rise in popularity adds. */
  private static final double LOG_ODDS_PER_DECADE = 0.5;

  private static final double MAX_DECADES = 8;

  private PopularityPrior() {}

  /** Returns ranked hits in their new order. A song must be loaded, so only the leaders rise. */
  static List<Hit> apply(List<Hit> hits, SongSource<?> source) {
    List<Hit> ranked = new ArrayList<>(hits);
    List<Hit> window = ranked.subList(0, Math.min(RankedSongs.LEADERS, hits.size()));
    Map<Long, ? extends RankableSong> songs =
        source.load(window.stream().map(Hit::line).collect(toList()));

    window.replaceAll(
        hit -> {
          RankableSong song = songs.get(hit.line().song());
          double decades =
              song == null ? 0 : Math.min(MAX_DECADES, Math.log10(1 + song.popularity()));
          return decades == 0
              ? hit
              : hit.plus(
                  "popularity",
                  LOG_ODDS_PER_DECADE * decades,
                  "the prior from the song's popularity field");
        });
    window.sort(Hit.BEST_FIRST);
    return ranked;
  }
}
