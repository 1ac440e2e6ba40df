package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.SmithWatermanAligner;

/** Gives a result the odds that any of its versions is the one meant, and picks the one to show. */
public final class VersionScoreFusion {
  /** With more, a much-recorded song would win by the number of its recordings. */
  private static final int MAX_VERSIONS = 3;

  private VersionScoreFusion() {}

  static <S> Stream<VersionGroup<S>> fuse(Stream<VersionGroup<S>> ranked) {
    Iterator<VersionGroup<S>> rest = ranked.iterator();
    List<VersionGroup<S>> groups = new ArrayList<>();
    while (groups.size() < RankedSongs.LEADERS && rest.hasNext()) {
      groups.add(fuse(rest.next()));
    }
    groups.sort(Comparator.comparing(group -> group.best().hit(), Hit.BY_SCORE_AND_CONTENT));
    return Stream.concat(
        groups.stream(),
        StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(rest, Spliterator.ORDERED), false));
  }

  /**
   * Returns the hits that count. Notated versions are near copies, so only the first of them does.
   */
  public static <S> List<Hit> evidence(VersionGroup<S> group) {
    List<Hit> hits = new ArrayList<>();
    for (SongVersion<S> version : group.all().collect(toList())) {
      if (hits.size() < MAX_VERSIONS
          && (!isScore(version.hit()) || hits.stream().noneMatch(VersionScoreFusion::isScore))) {
        hits.add(version.hit());
      }
    }
    return hits;
  }

  private static <S> VersionGroup<S> fuse(VersionGroup<S> group) {
    List<Hit> evidence = evidence(group);
    if (evidence.size() == 1) {
      return group;
    }
    Hit best = group.best().hit();
    double fused =
        best.score()
            + Math.log(
                evidence.stream().mapToDouble(hit -> Math.exp(hit.score() - best.score())).sum());
    List<SongVersion<S>> versions = group.all().collect(toList());
    // People want the song itself rather than someone's hum of it, as long as that fits too.
    SongVersion<S> shown =
        versions.stream()
            .filter(
                version ->
                    version.hit().line().origin() != SongOrigin.SOLO
                        && points(version.hit()) >= points(best) / 2)
            .findFirst()
            .orElse(group.best());
    versions.remove(shown);
    double gain = fused - shown.hit().score();
    Hit hit =
        shown
            .hit()
            .rescored(
                fused,
                () -> Explanation.of("fusion", gain, "the odds of the song's other versions"));
    return new VersionGroup<>(new SongVersion<>(hit, shown.song()), versions);
  }

  private static double points(Hit hit) {
    return hit.peak().map(SmithWatermanAligner.BestScore::score).orElse(0.0);
  }

  private static boolean isScore(Hit hit) {
    return hit.line().origin() == SongOrigin.SCORE;
  }
}
