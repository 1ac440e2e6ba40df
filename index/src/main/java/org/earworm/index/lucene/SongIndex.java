package org.earworm.index.lucene;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexVersion;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.IndexedMelody;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one commit of a Lucene index. Thread-safe. A line's number is its Lucene
 * document id. The data stays in memory-mapped files.
 */
public final class SongIndex implements Closeable {
  private final Path folder;
  private final IndexVersion version;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;
  private volatile int songCount = -1;
  private volatile @Nullable BitSet liveLines;
  private volatile @Nullable Throwable damage;

  private SongIndex(Path folder, DirectoryReader reader) throws IOException {
    this.folder = folder;
    version = LuceneFolder.version(folder, reader.getIndexCommit().getUserData());
    this.reader = reader;
    String commit = reader.getIndexCommit().getSegmentsFileName();
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentReader segment = (SegmentReader) leaf.reader();
      if (LuceneFolder.isVerifiedOnOpening(folder, commit, segment.getSegmentInfo().files())) {
        segment.checkIntegrity();
      }
    }
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** Throws {@link BadInputException} if a folder holds no index. */
  public static void require(Path folder) throws IOException {
    if (!exists(folder)) {
      throw new BadInputException(
          "There is no index in "
              + folder
              + ". Make one with: earworm index FOLDER --index "
              + folder);
    }
  }

  /** Returns whether a folder holds a committed index, even a damaged one. */
  public static boolean exists(Path folder) throws IOException {
    return LuceneFolder.holdsCommit(folder);
  }

  /**
   * Opens the index in a folder.
   *
   * @throws BadInputException if there is none, or it is damaged or of an unknown format
   */
  public static SongIndex open(Path folder) throws IOException {
    require(folder);
    Directory directory = LuceneFolder.open(folder);
    DirectoryReader reader = null;
    try {
      reader = openReader(folder, directory);
      return new SongIndex(folder, reader);
    } catch (IOException | RuntimeException | AssertionError | OutOfMemoryError e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      // Lucene parses some bytes before it has verified them, so damage can fail in any way.
      if (!(e instanceof BadInputException) && LuceneFolder.hasWrongChecksum(folder)) {
        throw new DamagedIndexException(folder, e);
      } else if (e instanceof IOException failure) {
        throw LuceneFolder.damagedOrElse(folder, failure);
      }
      throw e;
    }
  }

  private static DirectoryReader openReader(Path folder, Directory directory) throws IOException {
    try {
      return DirectoryReader.open(directory);
    } catch (IllegalArgumentException e) {
      throw LuceneFolder.fromLaterRelease(folder, e);
    }
  }

  public Path folder() {
    return folder;
  }

  public IndexVersion version() {
    return version;
  }

  /** Returns whether this is still the latest commit in its folder. */
  public boolean isCurrent() throws IOException {
    // Compare commit data, since a deleted and rebuilt index may reach the same Lucene version.
    return SegmentInfos.readLatestCommit(reader.directory())
        .getUserData()
        .equals(reader.getIndexCommit().getUserData());
  }

  public IndexReader reader() {
    return reader;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  /**
   * Verifies the checksums of the whole index, with its manifest.
   *
   * @throws DamagedIndexException if it is damaged
   */
  public void verify() throws IOException {
    try {
      verifySegments();
      verifyManifest();
    } catch (IOException e) {
      throw LuceneFolder.damagedOrElse(folder, e);
    }
  }

  /** Opens the index in a folder only to {@linkplain #verify() verify} it. */
  public static void verify(Path folder) throws IOException {
    try (SongIndex index = open(folder)) {
      index.verify();
    }
  }

  private void verifySegments() throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      leaf.reader().checkIntegrity();
    }
  }

  private void verifyManifest() throws IOException {
    Map<String, String> data = reader.getIndexCommit().getUserData();
    try {
      for (String key : List.of(IndexFormat.MANIFEST_KEY, IndexFormat.MANIFEST_TABLE_KEY)) {
        String name = data.get(key);
        if (name != null) {
          LuceneFolder.verify(reader.directory(), name);
        }
      }
    } catch (NoSuchFileException e) {
      // A later commit deletes this one's manifest.
      if (isCurrent()) {
        throw e;
      }
    }
  }

  /**
   * Runs work that uses this index's data. If it fails, the checksums are verified, since damage
   * that opening did not see can fail in any way. Once damage is found, no more work is run.
   *
   * @throws DamagedIndexException if the index is damaged
   */
  public <T> T reportingDamage(Supplier<T> work) {
    Throwable known = damage;
    if (known != null) {
      throw new DamagedIndexException(folder, known);
    }
    try {
      return work.get();
    } catch (DamagedIndexException | AlreadyClosedException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      try {
        verifySegments();
      } catch (IOException | InternalError found) {
        // Java reports a mapped file that is cut short or unreadable as an InternalError.
        damage = found;
        throw new DamagedIndexException(folder, found);
      }
      throw e;
    }
  }

  public int songCount() {
    if (songCount < 0) {
      songCount = (int) newestSongs().count();
    }
    return songCount;
  }

  /** Returns the numbers of the lines that are not deleted. */
  public BitSet liveLines() {
    BitSet known = liveLines;
    if (known == null) {
      known = findLiveLines();
      liveLines = known;
    }
    return (BitSet) known.clone();
  }

  private BitSet findLiveLines() {
    BitSet lines = new BitSet();
    lines.set(0, reader.maxDoc());
    Bits live = MultiBits.getLiveDocs(reader);
    for (int line = 0; live != null && line < live.length(); line++) {
      lines.set(line, live.get(line));
    }
    return lines;
  }

  /** Returns the number of each song's first line, roughly the most recently indexed song first. */
  public IntStream newestSongs() {
    BitSet firstLines = liveLines();
    try {
      NumericDocValues ranks = MultiDocValues.getNumericValues(reader, IndexFormat.LINE_RANK);
      while (ranks != null && ranks.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (ranks.longValue() > 0) {
          firstLines.clear(ranks.docID());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return IntStream.iterate(
        firstLines.length() - 1, line -> line >= 0, line -> firstLines.previousSetBit(line - 1));
  }

  /**
   * Returns all lines of the songs whose first line matches a query. A song's lines are adjacent.
   */
  public BitSet linesMatching(Query query) {
    BitSet lines = new BitSet();
    try {
      Weight weight =
          searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
      for (LeafReaderContext segment : reader.leaves()) {
        Scorer scorer = weight.scorer(segment);
        if (scorer != null) {
          addSongs(segment, scorer.iterator(), lines);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  private static void addSongs(LeafReaderContext segment, DocIdSetIterator matches, BitSet lines)
      throws IOException {
    Bits live = segment.reader().getLiveDocs();
    NumericDocValues ranks = DocValues.getNumeric(segment.reader(), IndexFormat.LINE_RANK);
    for (int line = matches.nextDoc(); line != DocIdSetIterator.NO_MORE_DOCS; ) {
      do {
        lines.set(segment.docBase + line, live == null || live.get(line));
        line++;
      } while (line < segment.reader().maxDoc()
          && ranks.advanceExact(line)
          && ranks.longValue() > 0);
      line = matches.advance(line);
    }
  }

  /** Returns the lines with these numbers, which must be in ascending order. */
  public List<IndexedMelody> lines(int... numbers) {
    List<IndexedMelody> lines = new ArrayList<>(numbers.length);
    try {
      BinaryDocValues values = MultiDocValues.getBinaryValues(reader, IndexFormat.LINE);
      for (int number : numbers) {
        values.advanceExact(number);
        BytesRef value = values.binaryValue();
        lines.add(IndexedMelody.decode(value.bytes, value.offset, value.length));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  public Optional<StoredSong> song(String id) {
    int[] numbers = linesMatching(new TermQuery(new Term(IndexFormat.ID, id))).stream().toArray();
    if (numbers.length == 0) {
      return Optional.empty();
    }
    try {
      Document stored = reader.storedFields().document(numbers[0]);
      return Optional.of(
          StoredSong.of(
              field -> Objects.requireNonNullElse(stored.get(field), ""), lines(numbers)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a song's lyrics; empty if it has none, or is not in the index. */
  public String lyrics(String id) {
    int line = linesMatching(new TermQuery(new Term(IndexFormat.ID, id))).nextSetBit(0);
    try {
      return line < 0
          ? ""
          : Objects.requireNonNullElse(
              reader.storedFields().document(line).get(IndexFormat.LYRICS), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Passes every song with its lyrics to a consumer, in the order of indexing. */
  void forEachEntry(IOConsumer<IndexEntry> consumer) throws IOException {
    StoredFields fields = reader.storedFields();
    int[] firstLines = newestSongs().toArray();
    BitSet live = liveLines();
    for (int song = firstLines.length - 1; song >= 0; song--) {
      int nextSong = song == 0 ? reader.maxDoc() : firstLines[song - 1];
      int[] numbers = IntStream.range(firstLines[song], nextSong).filter(live::get).toArray();
      Document stored = fields.document(firstLines[song]);
      consumer.accept(
          IndexEntry.restored(
              field -> Objects.requireNonNullElse(stored.get(field), ""), lines(numbers)));
    }
  }

  /** Returns a stream of all songs, which loads them lazily. */
  public Stream<StoredSong> songs() {
    return newestSongs().mapToObj(line -> song(lines(line).get(0).songId()).orElseThrow());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }
}
