package org.earworm.index.song;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earworm.index.store.IndexFormat;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.text.TextNormalizer;

/** A song with everything that is needed to write it to an index. */
public record IndexEntry(
    SongMetadata metadata, String lyrics, List<IndexedMelody> lines, RecordingFeatures features) {
  /** Lyrics are truncated to this length, which is far more than any real song has. */
  private static final int MAX_LYRICS = 100_000;

  /**
   * Creates an entry from a song's lines, which must be ordered with the likeliest melody first.
   */
  public static IndexEntry of(
      SongMetadata song, String lyrics, List<Melody> lines, RecordingFeatures features) {
    return new IndexEntry(
        song,
        lyrics.substring(0, Math.min(MAX_LYRICS, lyrics.length())),
        IntStream.range(0, lines.size())
            .mapToObj(rank -> line(song, rank, features.origin(), PackedMelody.of(lines.get(rank))))
            .toList(),
        features);
  }

  /**
   * Rebuilds an entry from what an index stores, for an upgrade. The notes keep their bytes, and
   * all that is derived from them or from the names is computed afresh.
   *
   * @param field returns a stored field's text; empty if the song lacks it
   */
  public static IndexEntry restored(UnaryOperator<String> field, List<IndexedMelody> lines) {
    StoredSong stored = StoredSong.of(field, lines);
    return new IndexEntry(
        stored.metadata(),
        field.apply(IndexFormat.LYRICS),
        lines.stream()
            .map(old -> line(stored.metadata(), old.rank(), old.origin(), old.notes()))
            .toList(),
        stored.features());
  }

  private static IndexedMelody line(
      SongMetadata song, int rank, SongOrigin origin, PackedMelody notes) {
    SongLabel label = song.label();
    return new IndexedMelody(
        HexFormat.fromHexDigitsToLong(song.id()),
        rank,
        origin,
        TextNormalizer.stem(label.title()).hashCode(),
        TextNormalizer.stem(label.alias().isEmpty() ? label.title() : label.alias()).hashCode(),
        StringHelper.murmurhash3_x86_32(new BytesRef(notes.bytes()), 0),
        notes);
  }

  /** Returns the song's stored fields, except its lyrics and lines. */
  public Map<String, String> fields() {
    Map<String, String> fields = metadata.fields();
    if (features.origin() != SongOrigin.SCORE) {
      fields.put(IndexFormat.FEATURES, Base64.getEncoder().encodeToString(features.encode()));
    }
    return fields;
  }

  /** Returns the song's normalised words of one kind, separated by spaces. */
  public String words(TextKind kind) {
    return String.join(" ", kind.words(metadata, lyrics));
  }
}
