package org.earworm.index.manifest;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * A song that a file holds or once held. It is never forgotten, so that it gets its id back if it
 * returns, and no other song gets that id.
 *
 * @param position its place in the file, such as {@code #3}, or {@link #UNPLACED}
 */
public record KnownSong(String id, String position, Presence presence, SongSignature signature) {
  /** The position of a song that is known only from an earlier format, or from a correction. */
  public static final String UNPLACED = "?";

  /** Where a song is. The order is stored. */
  public enum Presence {
    /** In its file and in the index. */
    INDEXED,
    /** In its file, but deleted or removed from the index. */
    WITHHELD,
    /** In neither. If it turns up in another file, that takes it over. */
    FORMER
  }

  /** Returns an indexed song of which only the id and the file's content are known. */
  public static KnownSong unplaced(String id, long content) {
    return new KnownSong(id, UNPLACED, Presence.INDEXED, new SongSignature(content, 0, 0, 0));
  }

  /** Returns a former song of which only the id and the title are known. */
  public static KnownSong reserved(String id, String title) {
    return new KnownSong(
        id, UNPLACED, Presence.FORMER, new SongSignature(0, title.hashCode(), 0, 0));
  }

  /** Returns some songs without those whose ids others have. */
  public static List<KnownSong> without(Collection<KnownSong> songs, Collection<KnownSong> others) {
    Set<String> ids = others.stream().map(KnownSong::id).collect(Collectors.toSet());
    return songs.stream().filter(song -> !ids.contains(song.id())).toList();
  }

  public KnownSong with(Presence changed) {
    return new KnownSong(id, position, changed, signature);
  }

  public KnownSong with(SongSignature changed) {
    return new KnownSong(id, position, presence, changed);
  }

  static KnownSong read(DataInput in) throws IOException {
    return new KnownSong(
        in.readString(),
        in.readString(),
        Presence.values()[in.readByte()],
        new SongSignature(in.readLong(), in.readInt(), in.readInt(), in.readLong()));
  }

  @SuppressWarnings("EnumOrdinal")
  void write(DataOutput out) throws IOException {
    out.writeString(id);
    out.writeString(position);
    out.writeByte((byte) presence.ordinal());
    out.writeLong(signature.content());
    out.writeInt(signature.title());
    out.writeInt(signature.pitches());
    out.writeLong(signature.sketch());
  }
}
