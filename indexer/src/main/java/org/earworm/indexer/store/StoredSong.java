package org.earworm.indexer.store;

import java.util.Comparator;
import java.util.List;
import org.earworm.melody.Melody;

/** A song as an index gives it back, with its likeliest melody first. */
public record StoredSong(Song song, List<Melody> lines) {
  /** Takes the song's lines in any order. */
  public static StoredSong of(Song song, List<Line> lines) {
    return new StoredSong(
        song,
        lines.stream()
            .sorted(Comparator.comparingInt(Line::rank))
            .map(line -> line.notes().unpack())
            .toList());
  }
}
