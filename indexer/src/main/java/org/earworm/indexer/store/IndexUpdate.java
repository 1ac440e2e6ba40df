package org.earworm.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.file.Location;
import org.earworm.melody.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One change to an index, from any number of threads. Searches see all of it after {@link #commit},
 * and otherwise none. If nothing changes, nothing is written.
 */
public final class IndexUpdate implements Closeable {
  private static final String LOCK = "update.lock";
  private static final int BUFFER_MEGABYTES = 32;

  private final Path folder;
  private final Location home;
  private final Directory directory;
  private final Lock lock;
  private final NavigableMap<Location, FileRecord> records = new ConcurrentSkipListMap<>();
  private final AtomicInteger songsPut = new AtomicInteger();
  private @Nullable IndexWriter writer;

  private IndexUpdate(Path folder, Directory directory, Lock lock) throws IOException {
    this.folder = folder;
    home = Location.real(folder);
    this.directory = directory;
    this.lock = lock;
  }

  /**
   * Starts a change, and makes the folder if it is missing.
   *
   * @throws BadInputException if the index there cannot be used, or another change is under way
   */
  public static IndexUpdate begin(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file. Give the index a folder.");
    }
    Directory directory = LuceneFolder.open(folder);
    Lock lock = null;
    try {
      lock = directory.obtainLock(LOCK);
      IndexUpdate update = new IndexUpdate(folder, directory, lock);
      if (SongIndex.exists(folder)) {
        update.records.putAll(Ledger.read(folder));
      }
      return update;
    } catch (LockObtainFailedException e) {
      directory.close();
      throw new IndexBusyException(folder, e);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(lock, directory);
      throw e;
    }
  }

  /** The index's folder. */
  public Location home() {
    return home;
  }

  /** The files of the index, with the changes so far. */
  public NavigableMap<Location, FileRecord> records() {
    return Collections.unmodifiableNavigableMap(records);
  }

  /** Adds a song in place of any with its id. Its file's record must follow. */
  public void put(Entry entry) throws IOException {
    write(open -> open.updateDocuments(new Term(Format.ID, entry.id()), entry.documents()));
    songsPut.incrementAndGet();
  }

  public int songsPut() {
    return songsPut.get();
  }

  /** Notes what a file holds, and removes the songs that it no longer does. */
  public void record(FileRecord record) throws IOException {
    FileRecord old = records.put(record.file(), record);
    if (!record.equals(old)) {
      Set<String> gone = new HashSet<>(old == null ? List.of() : old.ids());
      record.ids().forEach(gone::remove);
      delete(gone);
    }
  }

  /** Removes a file and its songs. */
  public void forget(FileRecord record) throws IOException {
    records.remove(record.file());
    delete(record.ids());
  }

  private void delete(Collection<String> ids) throws IOException {
    write(
        open -> {
          for (String id : ids) {
            open.deleteDocuments(new Term(Format.ID, id));
          }
        });
  }

  /** Makes the change lasting. The index is left as one segment, with no deleted documents. */
  public synchronized void commit() throws IOException {
    if (writer != null) {
      write(
          open -> {
            open.forceMerge(1);
            String ledger = Ledger.write(directory, records.values(), home);
            open.setLiveCommitData(
                Map.of(Format.VERSION_KEY, Format.VERSION, Format.LEDGER_KEY, ledger).entrySet());
            open.commit();
            Ledger.deleteAllBut(directory, ledger);
          });
    }
  }

  private void write(IOConsumer<IndexWriter> change) throws IOException {
    IndexWriter open = writer();
    try {
      change.accept(open);
    } catch (IOException | IllegalStateException e) {
      // Once one thread has met a full disk, the others only hear that the writer is closed.
      Throwable cause = Objects.requireNonNullElse(open.getTragicException(), e);
      if (cause instanceof IOException failure) {
        throw new IOException(
            "the index in "
                + folder
                + " could not be written, and is as it was ("
                + failure.getMessage()
                + ")",
            failure);
      }
      throw IOUtils.rethrowAlways(cause);
    }
  }

  private synchronized IndexWriter writer() throws IOException {
    if (writer == null) {
      if (SongIndex.exists(folder)) {
        SongIndex.open(folder).close();
      }
      // Everything is merged once, at the end. A song's lines are a block, and so stay together.
      LogDocMergePolicy merges = new LogDocMergePolicy();
      merges.setMergeFactor(200);
      merges.setNoCFSRatio(0);
      writer =
          new IndexWriter(
              directory,
              new IndexWriterConfig(Entry.analyzer())
                  .setCommitOnClose(false)
                  .setMergePolicy(merges)
                  .setMergeScheduler(new SerialMergeScheduler())
                  .setUseCompoundFile(false)
                  .setRAMBufferSizeMB(BUFFER_MEGABYTES));
    }
    return writer;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(writer, writer == null ? null : writer.getAnalyzer(), lock, directory);
  }
}
