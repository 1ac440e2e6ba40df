package org.earworm.indexer.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.PackedMelody;

/**
 * One line of a song, with all that ranking needs to know of it. Every back end stores it as the
 * same bytes.
 *
 * @param song the song's id, as a number
 * @param rank zero for the song's likeliest melody, counting up
 * @param titleKey a hash of the title, without the remarks that tell versions apart
 * @param aliasKey the same for the title that the file's name gives
 * @param notesKey a hash of the notes
 */
public record Line(
    long song, int rank, int titleKey, int aliasKey, int notesKey, PackedMelody notes) {
  private static final int HEAD_BYTES = Long.BYTES + 1 + 3 * Integer.BYTES;

  static Line of(Song song, int rank, Melody melody) {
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

  public static Line decode(BytesRef bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
    byte[] notes = Arrays.copyOfRange(bytes.bytes, bytes.offset + HEAD_BYTES, in.limit());
    return new Line(
        in.getLong(), in.get(), in.getInt(), in.getInt(), in.getInt(), new PackedMelody(notes));
  }

  public byte[] encode() {
    byte[] packed = notes.bytes();
    return ByteBuffer.allocate(HEAD_BYTES + packed.length)
        .putLong(song)
        .put((byte) rank)
        .putInt(titleKey)
        .putInt(aliasKey)
        .putInt(notesKey)
        .put(packed)
        .array();
  }

  public String songId() {
    return HexFormat.of().toHexDigits(song);
  }

  /** Orders equal scores by the notes and then the id, so that the order of indexing does not. */
  public long tieBreak() {
    return (long) notesKey << Integer.SIZE | song >>> Integer.SIZE;
  }

  /** Whether two lines' songs have a title or an alias in common, as far as hashes can tell. */
  public boolean mayShareTitle(Line other) {
    return titleKey == other.titleKey
        || titleKey == other.aliasKey
        || aliasKey == other.titleKey
        || aliasKey == other.aliasKey;
  }
}
