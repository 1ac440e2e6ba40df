package org.earworm.indexer.store;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.Line;
import org.earworm.melody.pack.PackedMelody;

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
            .mapToObj(rank -> line(song, rank, lines.get(rank)))
            .toList());
  }

  private static Line line(Song song, int rank, Melody melody) {
    Label label = song.label();
    PackedMelody notes = PackedMelody.of(melody);
    return new Line(
        HexFormat.fromHexDigitsToLong(song.id()),
        rank,
        Words.stem(label.title()).hashCode(),
        Words.stem(label.alias().isEmpty() ? label.title() : label.alias()).hashCode(),
        StringHelper.murmurhash3_x86_32(new BytesRef(notes.bytes()), 0),
        notes);
  }

  /** The song's words of one kind, with spaces between. */
  public String words(TextKind kind) {
    return String.join(" ", kind.words(song, lyrics));
  }
}
