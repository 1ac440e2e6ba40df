package org.earworm.indexer.scan;

import java.util.List;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.manifest.FileTrail;
import org.earworm.index.manifest.KnownSong;
import org.earworm.indexer.file.MusicFileNames;

/** A file to be indexed. Its components mean the same as those of {@link FileRecord}. */
public record SongFile(FileLocation file, FileLocation collection, FileTrail trail, String stamp) {
  /** Returns the folder to which {@link #source} is relative. */
  public FileLocation sourceRoot() {
    return file.equals(collection) ? file.parent() : collection;
  }

  /** Returns the path relative to the indexed folder, with {@code /} as separator. */
  public String source() {
    return file.relativeTo(sourceRoot());
  }

  /** Returns the record of this file, not yet read, with the songs of an earlier record. */
  FileRecord taking(FileRecord earlier, FileHashes hashes, FileLocation home) {
    boolean hasUnplaced =
        earlier.songs().stream().anyMatch(song -> song.position().equals(KnownSong.UNPLACED));
    return new FileRecord(
        file,
        collection,
        trail,
        FileStamp.unread(stamp),
        hashes,
        earlier.listingDigest(),
        earlier.songs(),
        earlier.problems(),
        hasUnplaced ? earlier.idBase(home) : "",
        false);
  }

  /** Returns this file's record, or else one that lists no songs. */
  FileRecord recordIn(FileRecords records) {
    return records.get(file).orElseGet(() -> FileRecord.of(file, collection, "", "", List.of()));
  }

  boolean isRecording() {
    return !MusicFileNames.isScoreOrArchive(file.name());
  }

  /** Returns whether the file and its collection are unchanged since the record was written. */
  public boolean matches(FileRecord record) {
    return stamp.equals(record.stamp()) && collection.uri().equals(record.collection().uri());
  }
}
