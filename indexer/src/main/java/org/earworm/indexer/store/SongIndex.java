package org.earworm.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.gram.Gram;
import org.earworm.indexer.title.Label;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;

/** An index, open for reading from any thread. Its lines are numbered from zero. */
public final class SongIndex implements Closeable {
  private final DirectoryReader reader;
  private final int[] lineRanks;
  private final int[] noteCounts;
  private final long[] tieBreaks;
  private final int[] titleKeys;
  private final int[] aliasKeys;

  private SongIndex(DirectoryReader reader) throws IOException {
    this.reader = reader;
    for (LeafReaderContext leaf : reader.leaves()) {
      leaf.reader().checkIntegrity();
    }
    lineRanks = integers(Format.LINE_RANK);
    noteCounts = integers(Format.NOTE_COUNT);
    tieBreaks = numbers(Format.TIE_BREAK);
    titleKeys = integers(Format.TITLE_KEY);
    aliasKeys = integers(Format.ALIAS_KEY);
  }

  /** The one segment of an index that is not empty. */
  private LeafReader segment() {
    return reader.leaves().get(0).reader();
  }

  /** Refuses a folder that holds no index. */
  public static void require(Path folder) throws IOException {
    if (!exists(folder)) {
      throw new BadInputException(
          "There is no index in "
              + folder
              + ". Make one with: earworm index FOLDER --index "
              + folder);
    }
  }

  /** Whether a folder holds a committed index, sound or not. */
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
      reader = DirectoryReader.open(directory);
      Format.check(folder, reader.getIndexCommit().getUserData());
      return new SongIndex(reader);
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      throw Format.damagedOrElse(folder, e);
    } catch (RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      throw e;
    }
  }

  private int[] integers(String field) throws IOException {
    return Arrays.stream(numbers(field)).mapToInt(number -> (int) number).toArray();
  }

  private long[] numbers(String field) throws IOException {
    NumericDocValues values = MultiDocValues.getNumericValues(reader, field);
    long[] numbers = new long[reader.maxDoc()];
    while (values != null && values.nextDoc() != NumericDocValues.NO_MORE_DOCS) {
      numbers[values.docID()] = values.longValue();
    }
    return numbers;
  }

  /** Whether this is still the last commit in its folder. */
  public boolean isCurrent() throws IOException {
    // Not by its version, which an index that was deleted and made anew may have reached again.
    return SegmentInfos.readLatestCommit(reader.directory())
        .getUserData()
        .equals(reader.getIndexCommit().getUserData());
  }

  /** The first line of the song with an id. */
  public Optional<Integer> find(String id) {
    return matches(new TermQuery(new Term(Format.ID, id))).keySet().stream().min(Integer::compare);
  }

  public int lineCount() {
    return lineRanks.length;
  }

  /** Zero for a song's likeliest melody. Its other lines follow that one, counting up. */
  public int lineRank(int line) {
    return lineRanks[line];
  }

  public int noteCount(int line) {
    return noteCounts[line];
  }

  /** All the lines of the song that a line belongs to. */
  public IntStream linesOfSong(int line) {
    int first = line - lineRanks[line];
    return IntStream.range(first, lineCount()).takeWhile(next -> lineRanks[next] == next - first);
  }

  /** Whether two lines' songs have a title or an alias in common, as far as hashes can tell. */
  public boolean mayShareTitle(int line, int other) {
    int one = line - lineRanks[line];
    int two = other - lineRanks[other];
    return titleKeys[one] == titleKeys[two]
        || titleKeys[one] == aliasKeys[two]
        || aliasKeys[one] == titleKeys[two]
        || aliasKeys[one] == aliasKeys[two];
  }

  /** A hash of a line's notes and then of its id, so that the order of indexing decides no tie. */
  public long tieBreak(int line) {
    return tieBreaks[line];
  }

  public Melody melody(int line) {
    try {
      BinaryDocValues notes = DocValues.getBinary(segment(), Format.NOTES);
      notes.advanceExact(line);
      return NoteCodec.decode(notes.binaryValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Song song(int line) {
    try {
      Document stored = reader.storedFields().document(line - lineRanks[line]);
      boolean credited = stored.getField(Format.CREDITED).numericValue().intValue() == 1;
      return new Song(
          stored.get(Format.ID),
          stored.get(Format.SOURCE),
          new Label(
              stored.get(Format.TITLE),
              stored.get(Format.ARTIST),
              stored.get(Format.LINK),
              stored.get(Format.ALIAS),
              credited));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The grams of one kind; in their postings a document is a line, and a position a step. */
  public Terms grams(Gram kind) throws IOException {
    return Terms.getTerms(segment(), kind.field());
  }

  /** The first line of each song that a query on {@link TextKind} fields finds, with its score. */
  public Map<Integer, Float> matches(Query query) {
    Map<Integer, Float> scores = new HashMap<>();
    try {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
      Scorer scorer = lineCount() == 0 ? null : weight.scorer(reader.leaves().get(0));
      DocIdSetIterator lines = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (scorer != null && lines.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        scores.put(lines.docID(), scorer.score());
      }
      return scores;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }
}
