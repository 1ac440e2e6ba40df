package org.earworm.ranking.cascade;

import java.util.List;
import java.util.stream.Stream;

/**
 * The versions of one song, which share a row of the results.
 *
 * @param best the version that is shown, whose hit has the group's score
 * @param reading which reading or hearing of the query the hits are for, counted from 0
 */
public record VersionGroup<S>(SongVersion<S> best, List<SongVersion<S>> others, int reading) {
  public VersionGroup(SongVersion<S> best, List<SongVersion<S>> others) {
    this(best, others, 0);
  }

  public Stream<SongVersion<S>> all() {
    return Stream.concat(Stream.of(best), others.stream());
  }
}
