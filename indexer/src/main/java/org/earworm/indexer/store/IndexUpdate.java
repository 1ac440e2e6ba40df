package org.earworm.indexer.store;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.BadInputException;

/** One change to an index. Searches see all of it after {@link #commit}, and otherwise none. */
public final class IndexUpdate implements Closeable {
  private final Directory directory;
  private final IndexWriter writer;

  private IndexUpdate(Directory directory, IndexWriter writer) {
    this.directory = directory;
    this.writer = writer;
  }

  /**
   * Starts a change, and makes the folder if it is missing.
   *
   * @throws BadInputException if the index there cannot be used, or another change is under way
   */
  public static IndexUpdate begin(Path folder) throws IOException {
    if (SongIndex.exists(folder)) {
      SongIndex.open(folder).close();
    } else if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file. Give the index a folder.");
    }
    // This merge policy keeps documents in order, and so a song's lines together.
    IndexWriterConfig config =
        new IndexWriterConfig(Gram.analyzer())
            .setCommitOnClose(false)
            .setMergePolicy(new LogDocMergePolicy())
            .setRAMBufferSizeMB(24);
    Directory directory = LuceneFolder.open(folder);
    try {
      return new IndexUpdate(directory, new IndexWriter(directory, config));
    } catch (LockObtainFailedException e) {
      directory.close();
      throw new BadInputException(
          "Another run is writing to the index in " + folder + ". Wait until it ends.", e);
    }
  }

  /** Removes every song that came from a collection, or from one at a path below it. */
  public void clear(String collection) throws IOException {
    writer.deleteDocuments(new Term(Format.COLLECTION, collection));
    writer.deleteDocuments(
        new PrefixQuery(new Term(Format.COLLECTION, collection + File.separator)));
  }

  /** Adds a song in place of any with its id. */
  public void put(Entry entry) throws IOException {
    writer.updateDocuments(new Term(Format.ID, entry.id()), entry.documents());
  }

  /** Makes the change lasting. The index is left as one segment, with no deleted documents. */
  public void commit() throws IOException {
    writer.forceMerge(1);
    writer.setLiveCommitData(Map.of(Format.VERSION_KEY, Format.VERSION).entrySet());
    writer.commit();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, writer.getAnalyzer(), directory);
  }
}
