package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.earworm.melody.contour.HeardTune;
import org.earworm.ranking.align.RankingQuery;

/**
 * The ways to read one query, likeliest first. Each is prepared only when a search reaches it, and
 * one that has too few notes is passed over. Thread-safe.
 */
public final class QueryReadings<Q> {
  private final List<Q> prepared = new ArrayList<>();
  private final Iterator<Supplier<Optional<Q>>> pending;

  private QueryReadings(List<Supplier<Optional<Q>>> pending) {
    this.pending = pending.iterator();
  }

  public static <Q> QueryReadings<Q> of(List<Q> ready) {
    QueryReadings<Q> readings = new QueryReadings<>(List.of());
    readings.prepared.addAll(ready);
    return readings;
  }

  /** Returns the readings of a recording's hearings. */
  public static <Q> QueryReadings<Q> heard(
      List<Supplier<HeardTune>> hearings, Function<RankingQuery, Q> preparer) {
    List<Supplier<Optional<Q>>> pending = new ArrayList<>();
    hearings.forEach(hearing -> pending.add(() -> RankingQuery.heard(hearing.get()).map(preparer)));
    return new QueryReadings<>(pending);
  }

  /** Returns a reading, counted from 0, or empty past the last. */
  public synchronized Optional<Q> get(int reading) {
    while (prepared.size() <= reading && pending.hasNext()) {
      pending.next().get().ifPresent(prepared::add);
    }
    return reading < prepared.size() ? Optional.of(prepared.get(reading)) : Optional.empty();
  }

  /** Returns false if there is surely no such reading, and prepares none to find out. */
  synchronized boolean mayHave(int reading) {
    return reading < prepared.size() || pending.hasNext();
  }

  public boolean isEmpty() {
    return !get(0).isPresent();
  }
}
