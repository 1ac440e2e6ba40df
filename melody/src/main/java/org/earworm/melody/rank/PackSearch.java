package org.earworm.melody.rank;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.earworm.melody.pack.Line;

/** Searches a pack by aligning every line, and ranks as a server does. It needs no index. */
public final class PackSearch {
  private static final int BATCH_LINES = 100;
  private static final int RANKED_LINES = 1000;

  /** A song that was found, with a confidence from 0 to 1. */
  public record Found(Versions.Row<PackedSong> row, double confidence) {}

  private final Map<Long, PackedSong> songs = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();

  public PackSearch(List<PackedSong> pack) {
    for (PackedSong song : pack) {
      songs.put(song.number(), song);
      lines.addAll(song.packedLines());
    }
  }

  public int songCount() {
    return songs.size();
  }

  /**
   * The best {@code top} songs, best first.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public List<Found> search(Clue clue, int top) {
    Ranker ranker = new Ranker(clue, Math.max(top, RANKED_LINES));
    for (int from = 0; from < lines.size(); from += BATCH_LINES) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      ranker.align(lines.subList(from, Math.min(lines.size(), from + BATCH_LINES)));
    }
    List<Versions.Row<PackedSong>> rows =
        Ranking.rows(clue, ranker.hits(), this::songs)
            .limit(Math.max(top, Field.LEADERS))
            .collect(toList());
    DoubleUnaryOperator confidence =
        Confidence.among(clue, rows.stream().map(row -> row.best().hit()).collect(toList()));
    return rows.stream()
        .limit(top)
        .map(row -> new Found(row, confidence.applyAsDouble(row.best().hit().score())))
        .collect(toList());
  }

  private List<PackedSong> songs(List<Line> wanted) {
    return wanted.stream().map(line -> songs.get(line.song())).collect(toList());
  }
}
