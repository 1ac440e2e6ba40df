package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.melody.pack.RankableSong;

/** Merges the rankings for several readings of one typed tune, or hearings of one recording. */
public final class ReadingFusion {
  /** Each further hearing is another chance of a false match, and counts for this much. */
  private static final double LATER_HEARING_ODDS = 0.4;

  private ReadingFusion() {}

  /**
   * Searches with each hearing in turn, until one finds a likely song, and merges their rankings.
   *
   * @param hearings at least one
   * @param isLate tells whether there is no time for a further hearing
   */
  public static <Q, S extends RankableSong> RankedSongs<S> untilFound(
      QueryReadings<Q> hearings,
      Function<Q, RerankCascade<S>> search,
      BooleanSupplier isLate,
      int count) {
    RerankCascade<S> first = search.apply(hearings.get(0).get());
    RerankCascade<S> last = first;
    List<RankedSongs<S>> rankings = new ArrayList<>(List.of(first.rank()));
    while (hearings.mayHave(rankings.size())
        && !last.isConclusive()
        && !isLate.getAsBoolean()
        && hearings.get(rankings.size()).isPresent()) {
      last = search.apply(hearings.get(rankings.size()).get());
      // What is behind a hum is most likely other music, whose long shots would bury the hum's.
      rankings.add(first.isOneLine() && last.isFruitless() ? emptied(last.rank()) : last.rank());
    }
    if (first.isOneLine() && rankings.size() > 1 && last.isConclusive() && last.confirms(first)) {
      // The other parts have told which recording of the song it is.
      rankings.set(0, emptied(rankings.get(0)));
    }
    List<Double> weights =
        new ArrayList<>(Collections.nCopies(rankings.size(), LATER_HEARING_ODDS));
    weights.set(0, 1.0);
    return fuse(rankings, weights, count);
  }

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

  private static <S> RankedSongs<S> emptied(RankedSongs<S> ranking) {
    return new RankedSongs<>(ranking.candidates(), Stream.empty(), ranking.absence());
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
