package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Merges the rankings for several readings of one typed tune. */
public final class ReadingFusion {
  private ReadingFusion() {}

  /**
   * Returns each song under its likeliest reading, with a score on the scale of the first.
   *
   * @param weights the prior odds of each reading, against those of the first
   * @param count how many songs will be asked for
   */
  public static <S> RankedSongs<S> fuse(
      List<RankedSongs<S>> rankings, List<Double> weights, int count) {
    RankedSongs<S> first = rankings.get(0);
    if (rankings.size() == 1) {
      return first;
    }
    List<VersionGroup<S>> rows = new ArrayList<>();
    for (int reading = 0; reading < rankings.size(); reading++) {
      Stream<VersionGroup<S>> groups = rankings.get(reading).groups();
      double logOdds =
          Math.log(weights.get(reading) / weights.get(0))
              + first.absence().value()
              - rankings.get(reading).absence().value();
      for (VersionGroup<S> group :
          groups.limit(Math.max(count, RankedSongs.LEADERS)).collect(toList())) {
        Hit hit = group.best().hit();
        Hit weighted =
            logOdds == 0
                ? hit
                : hit.plus("reading", logOdds, "puts this reading on the scale of the first");
        rows.add(
            new VersionGroup<>(
                new SongVersion<>(weighted, group.best().song()), group.others(), reading));
      }
    }
    rows.sort(Comparator.comparingDouble(group -> -group.best().hit().score()));
    return new RankedSongs<>(first.candidates(), withoutRepeats(rows).stream(), first.absence());
  }

  private static <S> List<VersionGroup<S>> withoutRepeats(List<VersionGroup<S>> rows) {
    Set<Long> shown = new HashSet<>();
    List<VersionGroup<S>> distinct = new ArrayList<>();
    for (VersionGroup<S> row : rows) {
      if (!shown.contains(row.best().hit().line().song())) {
        distinct.add(row);
        row.all().forEach(version -> shown.add(version.hit().line().song()));
      }
    }
    return distinct;
  }
}
