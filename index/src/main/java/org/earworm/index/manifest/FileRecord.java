package org.earworm.index.manifest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.earworm.index.manifest.KnownSong.Presence;

/**
 * A manifest entry: the result of the last time that a file was read.
 *
 * @param collection the folder or single file that was given to the indexer
 * @param stamp a {@link FileStamp}, which changes when the file may have changed
 * @param hashes those of the file that the stamp shows
 * @param listingDigest a digest of the file's stated origin, catalog rows, companions and
 *     corrections
 * @param songs the file's songs, and after them those that it used to hold
 * @param identity what the ids of {@linkplain KnownSong#UNPLACED unplaced} songs derive from, if
 *     not from the file's address
 * @param isGone whether the file was deleted, withdrawn or removed, so that all its songs are
 *     former
 */
public record FileRecord(
    FileLocation file,
    FileLocation collection,
    FileTrail trail,
    String stamp,
    FileHashes hashes,
    String listingDigest,
    List<KnownSong> songs,
    List<FileProblem> problems,
    String identity,
    boolean isGone) {
  /** The first word of a contributed recording's listing digest. */
  public static final String CONTRIBUTION = "contribution";

  /** The key of each recording that is not gone, and whose sound is known. */
  public static final String RECORDING_KEY = "recording";

  /** Starts a record. One of format 2 starts with "2", and one of format 1 with its address. */
  private static final String FORMAT_MARK = "3";

  /**
   * An error that kept the file or a part of it from being indexed, or a warning.
   *
   * @param position the suffix to the file's path that identifies the part, such as {@code #3} or
   *     {@code /inner.mid}; empty for the whole file
   */
  public record FileProblem(String position, String cause, boolean warning) {}

  /** Returns the record of a file that is not read by the indexer, or has not been yet. */
  public static FileRecord of(
      FileLocation file,
      FileLocation collection,
      String stamp,
      String listingDigest,
      List<String> ids) {
    return new FileRecord(
        file,
        collection,
        FileTrail.UNKNOWN,
        stamp,
        FileHashes.UNKNOWN,
        listingDigest,
        ids.stream().map(id -> KnownSong.unplaced(id, 0)).toList(),
        List.of(),
        "",
        false);
  }

  /** Returns the ids of the file's songs in the index. */
  public List<String> ids() {
    return songs.stream()
        .filter(song -> song.presence() == Presence.INDEXED)
        .map(KnownSong::id)
        .toList();
  }

  /** Returns whether the file holds or once held a song. */
  public boolean knows(String id) {
    return songs.stream().anyMatch(song -> song.id().equals(id));
  }

  /** Returns the text that an unplaced song's position was appended to, to give its id. */
  public String idBase(FileLocation home) {
    return identity.isEmpty() ? file.addressFrom(home) : identity;
  }

  public boolean isContributed() {
    return !isGone && listingDigest.startsWith(CONTRIBUTION + " ");
  }

  /** Returns the keys by which {@link FileRecords} finds this record. */
  Set<String> keys(FileLocation home) {
    Set<String> keys = new HashSet<>();
    for (KnownSong song : songs) {
      keys.add(songKey(song.id()));
      if (song.signature().content() != 0) {
        keys.add(contentKey(song.signature().content()));
      }
      if (song.signature().hasMelody()) {
        keys.add(pitchesKey(song.signature().pitches()));
      }
    }
    if (!isGone) {
      keys.add(sizeKey(bytes()));
      keys.add(collectionKey(collection.addressFrom(home)));
      if (!hashes.sound().isEmpty()) {
        keys.add(RECORDING_KEY);
      }
      if (listingDigest.contains(" ")) {
        keys.add(listingKey(listingDigest.substring(0, listingDigest.indexOf(' '))));
      }
    }
    return keys;
  }

  public static String sizeKey(long bytes) {
    return "size " + bytes;
  }

  /** Returns the key of the records whose listing digest starts with a word. */
  public static String listingKey(String word) {
    return "listing " + word;
  }

  public static String songKey(String id) {
    return "song " + id;
  }

  public static String contentKey(long content) {
    return "content " + content;
  }

  public static String pitchesKey(int pitches) {
    return "pitches " + pitches;
  }

  static String collectionKey(String address) {
    return "collection " + address;
  }

  /** Returns the size of the file when it was read. */
  public long bytes() {
    return hashes.bytes().isEmpty()
        ? FileStamp.bytesOf(stamp)
        : Long.parseLong(hashes.bytes().split(" ", -1)[0]);
  }

  /**
   * Returns whether the file yielded a song when it was last read. Songs kept from before it became
   * unreadable do not count.
   */
  public boolean hasSongs() {
    return !ids().isEmpty() && problems.stream().noneMatch(problem -> problem.position().isEmpty());
  }

  /** Returns a copy with other songs, which is marked to be read again. */
  public FileRecord with(List<KnownSong> changed) {
    return copy(changed, problems, isGone);
  }

  /** Returns a copy in which some songs are elsewhere, and which is marked to be read again. */
  public FileRecord with(Set<String> ids, Presence presence) {
    return copy(
        songs.stream().map(song -> ids.contains(song.id()) ? song.with(presence) : song).toList(),
        problems,
        isGone && presence == Presence.FORMER);
  }

  /** Returns what is kept of a file that is gone. */
  public FileRecord gone() {
    return copy(songs.stream().map(song -> song.with(Presence.FORMER)).toList(), List.of(), true);
  }

  private FileRecord copy(List<KnownSong> newSongs, List<FileProblem> newProblems, boolean gone) {
    return new FileRecord(
        file,
        collection,
        trail,
        FileStamp.unread(stamp),
        hashes,
        listingDigest,
        newSongs,
        newProblems,
        identity,
        gone);
  }

  /** Reads a record of format 2 or later as far as its file's address. */
  static String readAddress(DataInput in) throws IOException {
    in.readString();
    return in.readString();
  }

  /**
   * Reads a record of any format.
   *
   * @param home the index folder
   * @param folders a cache of the folders in earlier records, so that records share instances
   */
  public static FileRecord read(DataInput in, FileLocation home, Map<String, FileLocation> folders)
      throws IOException {
    String first = in.readString();
    boolean isCurrent = first.equals(FORMAT_MARK);
    boolean isMarked = isCurrent || first.equals("2");
    FileLocation file = home.locate(isMarked ? in.readString() : first);
    FileLocation collection = folders.computeIfAbsent(in.readString(), home::locate);
    FileTrail trail =
        isCurrent
            ? new FileTrail(in.readString(), in.readString())
            : trailOf(home.locate(in.readString()), file, collection);
    String stamp = in.readString();
    String listing = in.readString();
    String identity = isMarked ? in.readString() : "";
    FileHashes hashes =
        new FileHashes(isMarked ? in.readString() : "", isCurrent ? in.readString() : "");
    List<KnownSong> songs = new ArrayList<>(1);
    for (int count = in.readVInt(); count > 0; count--) {
      songs.add(
          isCurrent ? KnownSong.read(in) : KnownSong.unplaced(in.readString(), hashes.content()));
    }
    List<FileProblem> problems = new ArrayList<>();
    for (int count = in.readVInt(); count > 0; count--) {
      problems.add(new FileProblem(in.readString(), in.readString(), in.readByte() == 1));
    }
    boolean isGone = isCurrent && in.readByte() == 1;
    return new FileRecord(
        file, collection, trail, stamp, hashes, listing, songs, problems, identity, isGone);
  }

  /**
   * Formats 1 and 2 have an anchor: the nearest mount point in the collection, or else its root.
   */
  private static FileTrail trailOf(
      FileLocation anchor, FileLocation file, FileLocation collection) {
    return collection.isWithin(anchor) ? FileTrail.UNKNOWN : FileTrail.below(anchor, file);
  }

  /**
   * Writes this record. Locations inside {@code home}, the index folder, are stored relative to it.
   */
  public void write(DataOutput out, FileLocation home) throws IOException {
    for (String text :
        List.of(
            FORMAT_MARK,
            file.addressFrom(home),
            collection.addressFrom(home),
            trail.fileKey(),
            trail.folders(),
            stamp,
            listingDigest,
            identity,
            hashes.bytes(),
            hashes.sound())) {
      out.writeString(text);
    }
    out.writeVInt(songs.size());
    for (KnownSong song : songs) {
      song.write(out);
    }
    out.writeVInt(problems.size());
    for (FileProblem problem : problems) {
      out.writeString(problem.position());
      out.writeString(problem.cause());
      out.writeByte((byte) (problem.warning() ? 1 : 0));
    }
    out.writeByte((byte) (isGone ? 1 : 0));
  }
}
