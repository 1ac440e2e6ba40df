package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.RankableSong;

/**
 * Loads whole songs for the stages that need more than one line, each once. It serves one search.
 */
public final class SongSource<S extends RankableSong> {
  private final Function<List<IndexedMelody>, List<S>> loader;
  private final Comparator<S> tieOrder;
  private final Map<Long, S> loaded = new HashMap<>();

  /**
   * Creates a source.
   *
   * @param loader returns the songs that lines belong to, leaving out any that have been deleted
   * @param tieOrder orders copies that have the same notes and the same title
   */
  public SongSource(Function<List<IndexedMelody>, List<S>> loader, Comparator<S> tieOrder) {
    this.loader = loader;
    this.tieOrder = tieOrder;
  }

  Comparator<S> tieOrder() {
    return tieOrder;
  }

  /**
   * Loads the songs of the first hits, and of any hit that may be a version of one of them. A page
   * of results then needs no further load, which on a cluster is a request.
   */
  void loadLeaders(List<Hit> hits, int count) {
    List<Hit> leaders = hits.subList(0, Math.min(count, hits.size()));
    List<IndexedMelody> lines = new ArrayList<>();
    for (Hit hit : hits) {
      for (Hit leader : leaders) {
        if (leader.line().mayShareTitle(hit.line())) {
          lines.add(hit.line());
          break;
        }
      }
    }
    load(lines);
  }

  /** Returns the songs that lines belong to, by song id. */
  Map<Long, S> load(List<IndexedMelody> lines) {
    List<IndexedMelody> missing = new ArrayList<>(lines);
    missing.removeIf(line -> loaded.containsKey(line.song()));
    if (!missing.isEmpty()) {
      loader.apply(missing).forEach(song -> loaded.put(song.number(), song));
    }
    Map<Long, S> songs = new HashMap<>();
    lines.forEach(line -> songs.computeIfAbsent(line.song(), loaded::get));
    return songs;
  }
}
