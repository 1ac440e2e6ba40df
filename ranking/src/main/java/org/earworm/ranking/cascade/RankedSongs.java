package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The outcome of the cascade. Groups are computed as they are consumed, and only once.
 *
 * @param candidates explains the first stage, which is the same for every song
 * @param groups best first
 * @param absence the score at which a song is as likely as none
 */
public record RankedSongs<S>(
    Explanation candidates, Stream<VersionGroup<S>> groups, Explanation absence) {
  /** How many of the best songs are always reranked and loaded, and share out the confidence. */
  static final int LEADERS = 16;

  /** Returns this ranking as if the groups that match a condition were not in the catalog. */
  public RankedSongs<S> without(Predicate<VersionGroup<S>> excluded) {
    return new RankedSongs<>(candidates, groups.filter(excluded.negate()), absence);
  }

  /** Runs the confidence stage, and returns the best {@code count} songs. */
  public List<RankedSong<S>> top(int count) {
    List<VersionGroup<S>> best = groups.limit(Math.max(count, LEADERS)).collect(toList());
    ConfidenceEstimator estimator =
        new ConfidenceEstimator(
            best.stream().limit(LEADERS).map(group -> group.best().hit().score()).collect(toList()),
            absence);
    return best.stream()
        .limit(count)
        .map(group -> new RankedSong<>(group, candidates, estimator))
        .collect(toList());
  }
}
