package org.earworm.bench.trial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.earworm.bench.trial.TrialCatalog.TrialResults;
import org.earworm.index.song.StoredSong;
import org.earworm.ranking.cascade.ReadingFusion;
import org.earworm.ranking.cascade.RerankCascade;
import org.earworm.ranking.cascade.SongSource;

/**
 * A catalog that is drawn afresh for each search, and ranked whole, as a small index is. The other
 * record of the query's court case is never drawn, since it is neither right nor a stranger.
 */
final class SampledCatalog implements TrialCatalog {
  private static final int RANKED_LINES = 4000;

  private final List<Map<String, List<TrialSong>>> pools;
  private final int size;
  private final int versions;

  /**
   * Creates a catalog.
   *
   * @param pools where the songs come from, each until it runs out. A query's own is in the first.
   * @param versions the most that it holds of one song
   */
  SampledCatalog(List<List<TrialSong>> pools, int size, int versions) {
    this.pools =
        pools.stream()
            .<Map<String, List<TrialSong>>>map(
                pool ->
                    pool.stream()
                        .collect(
                            Collectors.groupingBy(
                                TrialSong::tune, TreeMap::new, Collectors.toList())))
            .toList();
    this.size = size;
    this.versions = versions;
  }

  /** Returns catalogs of some sizes, with one version of each song. */
  static List<TrialCatalog> ofSizes(List<Integer> sizes, List<List<TrialSong>> pools) {
    return sizes.stream().<TrialCatalog>map(size -> new SampledCatalog(pools, size, 1)).toList();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean canHold(TrialQuery query) {
    return usable(pools.get(0).getOrDefault(query.tune(), List.of()), query).size() >= versions;
  }

  private static List<TrialSong> usable(List<TrialSong> songs, TrialQuery query) {
    return songs.stream()
        .filter(song -> song.singer().isEmpty() || !song.singer().equals(query.singer()))
        .toList();
  }

  @Override
  public TrialResults search(TrialQuery query, boolean isPresent, int top, long seed) {
    Map<Long, TrialSong> songs = draw(query, isPresent, new Random(new Random(seed).nextLong()));
    Function<Long, TrialSong> byNumber = number -> Objects.requireNonNull(songs.get(number));
    SongSource<StoredSong> source =
        new SongSource<>(
            lines -> lines.stream().map(line -> byNumber.apply(line.song()).stored()).toList(),
            Comparator.comparing(song -> song.metadata().source()));
    List<StoredSong> whole = songs.values().stream().map(TrialSong::stored).toList();
    return TrialResults.of(
        ReadingFusion.untilFound(
                query.query().tunes(),
                tune -> RerankCascade.ofAll(tune.rankingQuery(), whole, source, RANKED_LINES),
                () -> false,
                top)
            .top(top),
        song -> byNumber.apply(song.number()).tune().equals(query.tune()));
  }

  private Map<Long, TrialSong> draw(TrialQuery query, boolean isPresent, Random random) {
    String family = SongPools.family(query.tune());
    Map<String, List<TrialSong>> tunes = new LinkedHashMap<>();
    if (isPresent) {
      tunes.put(query.tune(), Objects.requireNonNull(pools.get(0).get(query.tune())));
    }
    for (Map<String, List<TrialSong>> pool : pools) {
      for (var tune : shuffled(pool.entrySet(), random)) {
        if (tunes.size() >= size) {
          break;
        } else if (!SongPools.family(tune.getKey()).equals(family)) {
          tunes.putIfAbsent(tune.getKey(), tune.getValue());
        }
      }
    }
    Map<Long, TrialSong> songs = new LinkedHashMap<>();
    for (List<TrialSong> tune : tunes.values()) {
      shuffled(usable(tune, query), random).stream()
          .limit(versions)
          .forEach(song -> songs.put(song.stored().number(), song));
    }
    return songs;
  }

  private static <T> List<T> shuffled(Collection<T> items, Random random) {
    List<T> list = new ArrayList<>(items);
    Collections.shuffle(list, random);
    return list;
  }
}
