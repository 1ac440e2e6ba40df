package org.earworm.indexer.store;

import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;

/** A song on its way into an index. */
public record Entry(Song song, String lyrics, List<Line> lines) {
  /** Far more than any song's words. */
  private static final int MAX_LYRICS = 100_000;

  /** Takes the song's lines, the likeliest melody first. */
  public static Entry of(Song song, String lyrics, List<Melody> lines) {
    return new Entry(
        song,
        lyrics.substring(0, Math.min(MAX_LYRICS, lyrics.length())),
        IntStream.range(0, lines.size())
            .mapToObj(rank -> Line.of(song, rank, lines.get(rank)))
            .toList());
  }

  /** The song's words of one kind, with spaces between. */
  public String words(TextKind kind) {
    return String.join(" ", kind.words(song, lyrics));
  }
}
