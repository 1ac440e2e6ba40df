package org.earworm.melody.pack;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One line of a song, with the metadata that ranking needs. Every back end stores the same
 * encoding.
 *
 * @param song the song's id, as a number
 * @param rank the line's rank within its song, from zero for the most likely melody
 * @param origin where the notes come from; stored in the same byte as the rank
 * @param titleKey a hash of the title, without version remarks such as "(live)"
 * @param aliasKey a hash, made the same way, of the title derived from the file name
 * @param notesKey a hash of the notes
 */
public record IndexedMelody(
    long song,
    int rank,
    SongOrigin origin,
    int titleKey,
    int aliasKey,
    int notesKey,
    PackedMelody notes) {
  /**
   * Orders lines by what they hold. A song's id depends on where its file is, and a line's number
   * on the timing of the indexing threads, so neither gives the same order in every index.
   */
  public static final Comparator<IndexedMelody> CONTENT_ORDER =
      Comparator.comparingInt(IndexedMelody::notesKey)
          .thenComparingInt(IndexedMelody::titleKey)
          .thenComparingInt(IndexedMelody::aliasKey)
          .thenComparingInt(IndexedMelody::rank);

  private static final int RANK_BITS = 6;

  /** An origin is stored as its index in this list. */
  private static final List<SongOrigin> ORIGINS =
      List.of(SongOrigin.SCORE, SongOrigin.SOLO, SongOrigin.MIX);

  private static final int HEADER_BYTES = Long.BYTES + 1 + 3 * Integer.BYTES;

  public static IndexedMelody decode(byte[] bytes, int offset, int length) {
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
    byte[] notes = Arrays.copyOfRange(bytes, offset + HEADER_BYTES, offset + length);
    long song = in.getLong();
    int originAndRank = in.get() & 0xFF;
    if (originAndRank >> RANK_BITS >= ORIGINS.size()) {
      throw new IllegalArgumentException(
          "the origin of a line is unknown: " + (originAndRank >> RANK_BITS));
    }
    return new IndexedMelody(
        song,
        originAndRank % (1 << RANK_BITS),
        ORIGINS.get(originAndRank >> RANK_BITS),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        new PackedMelody(notes));
  }

  public byte[] encode() {
    byte[] packed = notes.bytes();
    return ByteBuffer.allocate(HEADER_BYTES + packed.length)
        .putLong(song)
        .put((byte) ((ORIGINS.indexOf(origin) << RANK_BITS) | rank))
        .putInt(titleKey)
        .putInt(aliasKey)
        .putInt(notesKey)
        .put(packed)
        .array();
  }

  public IndexedMelody withNotes(PackedMelody other) {
    return new IndexedMelody(song, rank, origin, titleKey, aliasKey, notesKey, other);
  }

  public String songId() {
    String digits = Long.toHexString(song);
    return "0".repeat(2 * Long.BYTES - digits.length()) + digits;
  }

  /**
   * Returns a key that orders equal scores by notes and then by id, so that results do not depend
   * on indexing order.
   */
  public long tieBreak() {
    return (long) notesKey << Integer.SIZE | song >>> Integer.SIZE;
  }

  /** Returns whether the two songs have a title or alias hash in common. */
  public boolean mayShareTitle(IndexedMelody other) {
    return titleKey == other.titleKey
        || titleKey == other.aliasKey
        || aliasKey == other.titleKey
        || aliasKey == other.aliasKey;
  }
}
