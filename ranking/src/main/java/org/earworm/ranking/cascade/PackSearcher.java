package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedSong;
import org.earworm.ranking.align.RankingQuery;

/** Searches a catalog pack on a phone. It has no index, so every line is a candidate. */
public final class PackSearcher {

  private static final int RANKED_LINES = 1000;
  private static final Comparator<PackedSong> TIE_ORDER =
      Comparator.comparing(PackedSong::title).thenComparing(PackedSong::artist);

  private final Map<Long, PackedSong> songs = new HashMap<>();
  private final List<PackedSong> pack;

  public PackSearcher(List<PackedSong> pack) {
    pack.forEach(song -> songs.put(song.number(), song));
    this.pack = pack;
  }

  public int songCount() {
    return songs.size();
  }

  /**
   * Returns the best {@code top} songs, best first.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public List<RankedSong<PackedSong>> search(QueryReadings<RankingQuery> readings, int top) {
    SongSource<PackedSong> source = new SongSource<>(this::songsOf, TIE_ORDER);
    return ReadingFusion.untilFound(
            readings,
            query -> RerankCascade.ofAll(query, pack, source, Math.max(top, RANKED_LINES)),
            () -> false,
            top)
        .top(top);
  }

  private List<PackedSong> songsOf(List<IndexedMelody> songLines) {
    return songLines.stream().map(line -> songs.get(line.song())).collect(toList());
  }
}
