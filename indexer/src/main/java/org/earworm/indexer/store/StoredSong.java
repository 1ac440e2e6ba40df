package org.earworm.indexer.store;

import java.util.Comparator;
import java.util.List;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.Line;
import org.earworm.melody.rank.Namesake;
import org.earworm.melody.rank.PackedSong;

/** A song as an index gives it back, with its likeliest melody first. */
public record StoredSong(Song song, List<Line> packedLines) implements Namesake {
  /** Takes the song's lines in any order. */
  public static StoredSong of(Song song, List<Line> lines) {
    return new StoredSong(
        song, lines.stream().sorted(Comparator.comparingInt(Line::rank)).toList());
  }

  @Override
  public long number() {
    return packedLines.get(0).song();
  }

  @Override
  public List<Melody> lines() {
    return packedLines.stream().map(line -> line.notes().unpack()).toList();
  }

  @Override
  public int titleWords() {
    return Words.joined(song.label().title()).hashCode();
  }

  @Override
  public int artistWords() {
    return song.label().credited() ? Words.stem(song.label().artist()).hashCode() : 0;
  }

  /** The song as a pack holds it. */
  public PackedSong packed() {
    return new PackedSong(
        song.label().title(), song.label().artist(), titleWords(), artistWords(), packedLines);
  }
}
