package org.earworm.indexer.store;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Line;
import org.earworm.melody.pack.Medium;
import org.earworm.melody.pack.PackedMelody;

/** A song on its way into an index. */
public record Entry(Song song, String lyrics, List<Line> lines, Imprint imprint) {
  /** Far more than any song's words. */
  private static final int MAX_LYRICS = 100_000;

  /** Takes the song's lines, the likeliest melody first. */
  public static Entry of(Song song, String lyrics, List<Melody> lines, Imprint imprint) {
    return new Entry(
        song,
        lyrics.substring(0, Math.min(MAX_LYRICS, lyrics.length())),
        IntStream.range(0, lines.size())
            .mapToObj(rank -> line(song, rank, imprint.medium(), lines.get(rank)))
            .toList(),
        imprint);
  }

  private static Line line(Song song, int rank, Medium medium, Melody melody) {
    Label label = song.label();
    PackedMelody notes = PackedMelody.of(melody);
    return new Line(
        HexFormat.fromHexDigitsToLong(song.id()),
        rank,
        medium,
        Words.stem(label.title()).hashCode(),
        Words.stem(label.alias().isEmpty() ? label.title() : label.alias()).hashCode(),
        StringHelper.murmurhash3_x86_32(new BytesRef(notes.bytes()), 0),
        notes);
  }

  /** What an index stores of the song, but for its lyrics and its lines. */
  public Map<String, String> fields() {
    Map<String, String> fields = song.fields();
    if (imprint.medium() != Medium.SCORE) {
      fields.put(Format.IMPRINT, Base64.getEncoder().encodeToString(imprint.encode()));
    }
    return fields;
  }

  /** The song's words of one kind, with spaces between. */
  public String words(TextKind kind) {
    return String.join(" ", kind.words(song, lyrics));
  }
}
