package org.earworm.index.lucene;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.HearingStore;
import org.earworm.index.store.IndexBusyException;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexUpdate;
import org.earworm.index.store.IndexVersion;
import org.earworm.index.store.UpgradeResult;
import org.earworm.melody.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * An atomic update of an index in a folder. Searches see all of it after {@link #commit}, and none
 * of it before. If nothing changes, nothing is written.
 */
public final class LuceneUpdate extends IndexUpdate {
  private static final String LOCK = "update.lock";

  /** A larger buffer leaves fewer segments to merge. It fills only in a large run. */
  private static final int BUFFER_MEGABYTES =
      (int) Math.min(160, Runtime.getRuntime().maxMemory() / (6 << 20));

  /**
   * Each segment is kept this many times as large as all later ones together. So segments are few,
   * as a search looks up every n-gram in each, and a small change merges only small ones.
   */
  private static final int SEGMENT_RATIO = 8;

  /** Segments of fewer lines than this cost next to nothing to merge. */
  private static final int MIN_SEGMENT_LINES = 64;

  private final Path folder;
  private final FileLocation home;
  private final Directory directory;
  private final Lock lock;
  private final FileManifest manifest;
  private final HearingStore hearings;
  private final boolean existed;
  private @Nullable IndexWriter writer;
  private @Nullable Analyzer analyzer;
  private @Nullable SongIndex earlierSongs;
  private boolean hasCommitted;

  private LuceneUpdate(Path folder, Directory directory, Lock lock, FileManifest manifest)
      throws IOException {
    super(manifest.records());
    this.manifest = manifest;
    this.folder = folder;
    home = FileLocation.real(folder);
    this.directory = directory;
    this.lock = lock;
    hearings = new HearingFolder(folder.resolve("hearings"));
    existed = SongIndex.exists(folder);
  }

  /**
   * Starts an update, creating the folder if it is missing.
   *
   * @throws BadInputException if the index there cannot be used, or another update is running
   */
  public static LuceneUpdate begin(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file. Give the index a folder.");
    }
    Directory directory = LuceneFolder.open(folder);
    Lock lock = null;
    try {
      lock = directory.obtainLock(LOCK);
      return new LuceneUpdate(
          folder,
          directory,
          lock,
          SongIndex.exists(folder)
              ? FileManifest.open(folder, directory)
              : new FileManifest(directory, FileLocation.real(folder)));
    } catch (LockObtainFailedException e) {
      directory.close();
      throw new IndexBusyException(folder, e);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(lock, directory);
      throw e;
    }
  }

  /** Creates an index with no songs, unless the folder has an index. */
  public static void createIfMissing(Path folder) throws IOException {
    if (!SongIndex.exists(folder)) {
      try (LuceneUpdate update = begin(folder)) {
        update.writer();
        update.commit();
      }
    }
  }

  /**
   * Rewrites the index in a folder in the current format, from what it stores. That is one commit,
   * so searches go on meanwhile and a run that is killed changes nothing.
   *
   * @param force whether to rewrite an index that is current too
   * @throws BadInputException if the index cannot be used, or another update is running
   */
  public static UpgradeResult upgrade(Path folder, boolean force) throws IOException {
    SongIndex.require(folder);
    try (LuceneUpdate update = begin(folder);
        SongIndex old = SongIndex.open(folder)) {
      if (!force && !old.version().isOutdated()) {
        return new UpgradeResult(old.version(), false, 0);
      }
      update.rewrite(old);
      update.commit();
      return new UpgradeResult(old.version(), true, old.songCount());
    }
  }

  @Override
  public FileLocation home() {
    return home;
  }

  @Override
  public HearingStore hearings() {
    return hearings;
  }

  @Override
  public boolean indexExisted() {
    return existed;
  }

  @Override
  public synchronized Optional<StoredSong> earlierSong(String id) throws IOException {
    if (existed && earlierSongs == null) {
      earlierSongs = SongIndex.open(folder);
    }
    return earlierSongs == null ? Optional.empty() : earlierSongs.song(id);
  }

  @Override
  protected void write(IndexEntry entry) throws IOException {
    withWriter(
        activeWriter ->
            activeWriter.updateDocuments(
                new Term(IndexFormat.ID, entry.metadata().id()), SongDocuments.of(entry)));
  }

  @Override
  protected void onFileChanged(FileLocation file, Collection<String> removedSongIds)
      throws IOException {
    withWriter(
        activeWriter -> {
          for (String id : removedSongIds) {
            activeWriter.deleteDocuments(new Term(IndexFormat.ID, id));
          }
        });
  }

  @Override
  public synchronized void commit() throws IOException {
    if (writer != null) {
      withWriter(
          activeWriter -> {
            activeWriter.forceMerge(segmentsToKeep(activeWriter));
            Map<String, String> data = new HashMap<>(manifest.write());
            data.put(IndexFormat.VERSION_KEY, IndexVersion.CURRENT.toString());
            activeWriter.setLiveCommitData(data.entrySet());
            activeWriter.commit();
            hasCommitted = true;
            manifest.deleteAllBut(data.values());
          });
    }
  }

  private static int segmentsToKeep(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      int kept = 1;
      long later = reader.maxDoc();
      for (LeafReaderContext segment : reader.leaves()) {
        int lines = segment.reader().numDocs();
        later -= segment.reader().maxDoc();
        long stale = segment.reader().numDeletedDocs();
        if (later == 0 || lines < MIN_SEGMENT_LINES || lines < SEGMENT_RATIO * (later + stale)) {
          break;
        }
        kept++;
      }
      return kept;
    }
  }

  private void withWriter(IOConsumer<IndexWriter> action) throws IOException {
    IndexWriter activeWriter = writer();
    try {
      action.accept(activeWriter);
    } catch (IOException | IllegalStateException e) {
      // After one thread hits a full disk, the others see only that the writer is closed.
      Throwable cause = Objects.requireNonNullElse(activeWriter.getTragicException(), e);
      if (cause instanceof IOException failure) {
        throw new IOException(
            "the index in "
                + folder
                + " could not be written, and "
                + (hasCommitted ? "keeps the songs done so far (" : "is as it was (")
                + failure.getMessage()
                + ")",
            failure);
      }
      throw IOUtils.rethrowAlways(cause);
    }
  }

  /** Opens the writer on first use. An outdated index is then upgraded as part of this update. */
  private synchronized IndexWriter writer() throws IOException {
    if (writer == null && existed) {
      try (SongIndex old = SongIndex.open(folder)) {
        if (old.version().isOutdated()) {
          rewrite(old);
        }
      }
    }
    return writer != null ? writer : openWriter(IndexWriterConfig.OpenMode.CREATE_OR_APPEND);
  }

  /** Starts from an empty index and adds every song again. The old commit stays until the next. */
  private synchronized void rewrite(SongIndex old) throws IOException {
    old.verify();
    openWriter(IndexWriterConfig.OpenMode.CREATE);
    try {
      withWriter(
          activeWriter ->
              old.forEachEntry(entry -> activeWriter.addDocuments(SongDocuments.of(entry))));
    } catch (IOException | RuntimeException | Error e) {
      // A closed writer keeps a caller that carries on from committing half an index.
      IOUtils.closeWhileHandlingException(writer);
      throw e;
    }
  }

  private IndexWriter openWriter(IndexWriterConfig.OpenMode mode) throws IOException {
    // Merging waits for the commit. A song's lines are a block, and so stay together.
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(200);
    merges.setNoCFSRatio(0);
    analyzer = SongDocuments.analyzer();
    writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig(analyzer)
                .setOpenMode(mode)
                .setCommitOnClose(false)
                .setMergePolicy(merges)
                .setMergeScheduler(new SerialMergeScheduler())
                .setUseCompoundFile(false)
                .setRAMBufferSizeMB(BUFFER_MEGABYTES));
    return writer;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(
        writer,
        analyzer,
        earlierSongs,
        manifest,
        writer == null ? null : this::deleteUncommitted,
        lock,
        directory);
  }

  /** Lucene may leave files after a fatal error, which would keep a full disk full. */
  private void deleteUncommitted() throws IOException {
    Set<String> committed = new HashSet<>();
    if (SongIndex.exists(folder)) {
      SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
      committed.addAll(commit.files(true));
      committed.addAll(commit.getUserData().values());
    }
    manifest.deleteAllBut(committed);
    IOUtils.deleteFilesIgnoringExceptions(
        directory,
        Stream.of(directory.listAll())
            .filter(IndexFileNames.CODEC_FILE_PATTERN.asMatchPredicate())
            .filter(name -> !committed.contains(name))
            .toList());
  }
}
