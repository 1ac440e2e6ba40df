package org.earworm.indexer.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;

/** An index, open for reading from any thread. Its lines are numbered from zero. */
public final class SongIndex implements Closeable {
  private final DirectoryReader reader;
  private final LeafReader segment;
  private final int[] lineRanks;
  private final int[] noteCounts;
  private final int[] tieBreaks;

  private SongIndex(DirectoryReader reader) throws IOException {
    this.reader = reader;
    segment = reader.leaves().get(0).reader();
    segment.checkIntegrity();
    lineRanks = numbers(Format.LINE_RANK);
    noteCounts = numbers(Format.NOTE_COUNT);
    tieBreaks = numbers(Format.TIE_BREAK);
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
    if (!exists(folder)) {
      throw new BadInputException(
          "There is no index in "
              + folder
              + ". Make one with: earworm index FOLDER --index "
              + folder);
    }
    Directory directory = LuceneFolder.open(folder);
    DirectoryReader reader = null;
    try {
      reader = DirectoryReader.open(directory);
      Format.check(folder, reader.getIndexCommit().getUserData());
      return new SongIndex(reader);
    } catch (CorruptIndexException
        | IndexFormatTooNewException
        | IndexFormatTooOldException
        | EOFException
        | NoSuchFileException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      throw Format.damaged(folder, e);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      throw e;
    }
  }

  private int[] numbers(String field) throws IOException {
    NumericDocValues values = DocValues.getNumeric(segment, field);
    int[] numbers = new int[segment.maxDoc()];
    while (values.nextDoc() != NumericDocValues.NO_MORE_DOCS) {
      numbers[values.docID()] = (int) values.longValue();
    }
    return numbers;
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

  /** A hash of a line's notes, so that neither names nor the order of indexing decide a tie. */
  public int tieBreak(int line) {
    return tieBreaks[line];
  }

  public Melody melody(int line) {
    try {
      BinaryDocValues notes = DocValues.getBinary(segment, Format.NOTES);
      notes.advanceExact(line);
      return NoteCodec.decode(notes.binaryValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Song song(int line) {
    try {
      Document stored = segment.storedFields().document(line);
      return new Song(
          stored.get(Format.ID),
          stored.get(Format.SOURCE),
          stored.get(Format.TITLE),
          stored.get(Format.ARTIST));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The grams of one kind; in their postings a document is a line, and a position a step. */
  public Terms grams(Gram kind) throws IOException {
    return Terms.getTerms(segment, kind.field());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }
}
