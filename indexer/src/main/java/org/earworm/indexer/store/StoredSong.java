package org.earworm.indexer.store;

import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import org.earworm.indexer.title.Words;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Line;
import org.earworm.melody.rank.Namesake;
import org.earworm.melody.rank.PackedSong;

/** A song as an index gives it back, with its likeliest melody first. */
public record StoredSong(Song song, List<Line> packedLines, Imprint imprint) implements Namesake {
  /** The reverse of {@link Entry#fields}. A field that is not there reads as empty. */
  public static StoredSong of(UnaryOperator<String> field, List<Line> lines) {
    return new StoredSong(
        Song.of(field),
        lines,
        Imprint.decode(Base64.getDecoder().decode(field.apply(Format.IMPRINT))));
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
        song.label().title(),
        song.label().artist(),
        titleWords(),
        artistWords(),
        packedLines,
        imprint);
  }
}
