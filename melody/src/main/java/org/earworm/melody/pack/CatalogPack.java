package org.earworm.melody.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.earworm.melody.BadInputException;

/**
 * Reads and writes catalog packs: a whole catalog in one compressed file, for offline search on a
 * phone. docs/internals/index-format.md describes the layout.
 */
public final class CatalogPack {
  /** The song limit. A phone keeps the pack in memory and aligns each query with every song. */
  public static final int MAX_SONGS = 50_000;

  /** The size limit of a pack, both compressed and uncompressed. */
  public static final int MAX_BYTES = 48 << 20;

  private static final int MAGIC = 0x4557504B;
  private static final int VERSION = 1;
  private static final int HEADER_BYTES = 4 * Integer.BYTES;

  /** Thrown when bytes cannot be read as a pack. */
  public static final class UnreadablePackException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final boolean tooNew;

    private UnreadablePackException(boolean tooNew) {
      super(
          tooNew
              ? "This catalog pack is from a later release. Update Earworm."
              : "This is not a whole catalog pack. Download it again.");
      this.tooNew = tooNew;
    }

    /** Returns true if a later release wrote the pack, and false if it is corrupt or not a pack. */
    public boolean isTooNew() {
      return tooNew;
    }
  }

  private CatalogPack() {}

  /**
   * Encodes songs as a pack.
   *
   * @throws BadInputException if they exceed {@link #MAX_SONGS} or {@link #MAX_BYTES}
   */
  public static byte[] write(Iterator<PackedSong> songs) {
    List<byte[]> encodedSongs = new ArrayList<>();
    int size = 0;
    while (songs.hasNext()) {
      byte[] song = write(songs.next());
      encodedSongs.add(song);
      size += song.length;
      requireRoomFor(encodedSongs.size());
      requireRoom(size <= MAX_BYTES - (MAX_BYTES >> 8));
    }
    ByteBuffer body = ByteBuffer.allocate(size);
    encodedSongs.forEach(body::put);

    byte[] pack = new byte[HEADER_BYTES + size + (size >> 10) + 64];
    Deflater deflater = new Deflater();
    deflater.setInput(body.array());
    deflater.finish();
    int end = HEADER_BYTES;
    while (!deflater.finished()) {
      end += deflater.deflate(pack, end, pack.length - end);
    }
    deflater.end();
    ByteBuffer.wrap(pack).putInt(MAGIC).putInt(VERSION).putInt(size).putInt(checksum(pack, end));
    return Arrays.copyOf(pack, end);
  }

  /** Throws {@link BadInputException} if the song count exceeds {@link #MAX_SONGS}. */
  public static void requireRoomFor(int songs) {
    requireRoom(songs <= MAX_SONGS);
  }

  private static void requireRoom(boolean fits) {
    if (!fits) {
      throw new BadInputException(
          "This catalog is too large for a phone. A pack holds up to "
              + MAX_SONGS
              + " songs in "
              + (MAX_BYTES >> 20)
              + " MB.");
    }
  }

  private static byte[] write(PackedSong song) {
    List<byte[]> fields = new ArrayList<>();
    fields.add(song.title().getBytes(UTF_8));
    fields.add(song.artist().getBytes(UTF_8));

    song.packedLines().forEach(line -> fields.add(line.encode()));
    if (song.features().origin() != SongOrigin.SCORE) {
      fields.add(song.features().encode());
    }
    int size = fields.stream().mapToInt(field -> Integer.BYTES + field.length).sum();
    ByteBuffer out = ByteBuffer.allocate(3 * Integer.BYTES + size);
    out.putInt(song.titleHash()).putInt(song.artistHash()).putInt(song.packedLines().size());
    fields.forEach(field -> out.putInt(field.length).put(field));
    return out.array();
  }

  private static int checksum(byte[] pack, int end) {
    CRC32 crc = new CRC32();
    crc.update(pack, HEADER_BYTES, end - HEADER_BYTES);
    return (int) crc.getValue();
  }

  /**
   * Decodes the songs of a pack.
   *
   * @throws UnreadablePackException if it is corrupt or has an unknown format version
   */
  public static List<PackedSong> read(byte[] pack) {
    ByteBuffer header = ByteBuffer.wrap(pack);
    requireValid(pack.length > HEADER_BYTES && header.getInt() == MAGIC);
    int version = header.getInt();
    if (version != VERSION) {
      throw new UnreadablePackException(version > VERSION);
    }
    int size = header.getInt();
    requireValid(size >= 0 && size <= MAX_BYTES && header.getInt() == checksum(pack, pack.length));
    try {
      ByteBuffer body = inflate(pack, size);
      List<PackedSong> songs = new ArrayList<>();
      while (body.hasRemaining()) {
        requireValid(songs.size() < MAX_SONGS);
        songs.add(readSong(body));
      }
      return songs;
    } catch (DataFormatException | BufferUnderflowException | IllegalArgumentException e) {
      throw new UnreadablePackException(false);
    }
  }

  private static ByteBuffer inflate(byte[] pack, int size) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(pack, HEADER_BYTES, pack.length - HEADER_BYTES);
      byte[] body = new byte[size + 1];
      requireValid(inflater.inflate(body) == size && inflater.finished());
      return ByteBuffer.wrap(body, 0, size);
    } finally {
      inflater.end();
    }
  }

  private static PackedSong readSong(ByteBuffer in) {
    int titleHash = in.getInt();
    int artistHash = in.getInt();
    int lineCount = in.getInt();
    String title = new String(readField(in), UTF_8);
    String artist = new String(readField(in), UTF_8);

    List<IndexedMelody> lines = new ArrayList<>();
    do {
      byte[] bytes = readField(in);
      IndexedMelody line = IndexedMelody.decode(bytes, 0, bytes.length);
      lines.add(line);
      // Unpack the notes so that invalid ones fail here rather than during a search.
      requireValid(line.notes().unpack().size() > 0 && line.song() == lines.get(0).song());
    } while (lines.size() < lineCount);
    RecordingFeatures features =
        lines.get(0).origin() == SongOrigin.SCORE
            ? RecordingFeatures.NONE
            : RecordingFeatures.decode(readField(in));
    return new PackedSong(title, artist, titleHash, artistHash, lines, features);
  }

  /** Reads a length-prefixed field. */
  private static byte[] readField(ByteBuffer in) {
    int length = in.getInt();
    requireValid(length >= 0 && length <= in.remaining());
    byte[] field = new byte[length];
    in.get(field);
    return field;
  }

  private static void requireValid(boolean valid) {
    if (!valid) {
      throw new UnreadablePackException(false);
    }
  }
}
