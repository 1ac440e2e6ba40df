package org.earworm.index.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.StoredSong;

/** A set of changes to an index, which is durable once it is committed. Thread-safe. */
public abstract class IndexUpdate implements Closeable {
  /** The manifest records, including this update's changes so far. */
  private final FileRecords records;

  private final AtomicInteger songsPut = new AtomicInteger();

  protected IndexUpdate(FileRecords records) {
    this.records = records;
  }

  /** Returns the index folder. Files inside it are stored with relative addresses. */
  public abstract FileLocation home();

  /** Returns whether this update changes an existing index rather than creating a new one. */
  public abstract boolean indexExisted();

  public abstract void commit() throws IOException;

  /**
   * Makes the changes so far durable and searchable, if this update may be seen in parts. No other
   * thread may be writing.
   */
  public void checkpoint() throws IOException {
    commit();
  }

  /** Returns what has been heard for this index. It outlasts the songs, and any rebuild. */
  public abstract HearingStore hearings();

  /** Returns a song as it was indexed before this update. */
  public abstract Optional<StoredSong> earlierSong(String id) throws IOException;

  protected abstract void write(IndexEntry entry) throws IOException;

  /** Called for each manifest record that changes or is removed, even if it loses no songs. */
  protected abstract void onFileChanged(FileLocation file, Collection<String> removedSongIds)
      throws IOException;

  public final FileRecords records() {
    return records;
  }

  /** Adds a song, replacing any with the same id. The caller must then put its file's record. */
  public final void put(IndexEntry entry) throws IOException {
    write(entry);
    songsPut.incrementAndGet();
  }

  public final int songsPut() {
    return songsPut.get();
  }

  /** Stores a file's record, and removes the songs that only its previous record listed. */
  public final void putRecord(FileRecord record) throws IOException {
    FileRecord old = records.get(record.file()).orElse(null);
    if (!record.equals(old)) {
      records.put(record);
      Set<String> removedSongIds = new HashSet<>(old == null ? List.of() : old.ids());
      record.ids().forEach(removedSongIds::remove);
      onFileChanged(record.file(), removedSongIds);
    }
  }

  /** Removes a file and its songs without a trace. See also {@link FileRecord#gone}. */
  public final void removeFile(FileRecord record) throws IOException {
    records.remove(record.file());
    onFileChanged(record.file(), record.ids());
  }

  /** Removes a file, but not its songs, which another record has taken over. */
  public final void forgetFile(FileLocation file) throws IOException {
    records.remove(file);
    onFileChanged(file, List.of());
  }
}
