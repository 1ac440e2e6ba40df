package org.earworm.indexer.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earworm.indexer.gram.Gram;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;

/** A song as Lucene documents, one for each of its lines. The first has its words too. */
public final class Entry {
  /** Far more than any song's words. */
  private static final int MAX_LYRICS = 100_000;

  private static final FieldType TOKENS = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    TOKENS.setOmitNorms(true);
    TOKENS.freeze();
  }

  private final Song song;
  private final List<Document> documents = new ArrayList<>();

  /** Takes the song's lines, the likeliest melody first. */
  public Entry(Song song, String lyrics, List<Melody> lines) throws IOException {
    this.song = song;
    for (Melody line : lines) {
      documents.add(document(NoteCodec.encode(line), documents.size()));
    }
    describe(documents.get(0), lyrics.substring(0, Math.min(MAX_LYRICS, lyrics.length())));
  }

  private Document document(BytesRef notes, int lineRank) throws IOException {
    // Spelt from what is stored, so that tokens made again from the index come out the same.
    Melody line = NoteCodec.decode(notes);
    long tieBreak =
        (long) StringHelper.murmurhash3_x86_32(notes, 0) << Integer.SIZE
            | Integer.toUnsignedLong(song.id().hashCode());
    Document document = new Document();
    document.add(
        new StringField(Format.ID, song.id(), lineRank == 0 ? Field.Store.YES : Field.Store.NO));
    document.add(new NumericDocValuesField(Format.LINE_RANK, lineRank));
    document.add(new NumericDocValuesField(Format.NOTE_COUNT, line.size()));
    document.add(new NumericDocValuesField(Format.TIE_BREAK, tieBreak));
    document.add(new BinaryDocValuesField(Format.NOTES, notes));
    for (Gram gram : Gram.values()) {
      document.add(new Field(gram.field(), gram.spell(line), TOKENS));
    }
    return document;
  }

  private void describe(Document document, String lyrics) {
    Label label = song.label();
    document.add(new StoredField(Format.SOURCE, song.source()));
    document.add(new StoredField(Format.TITLE, label.title()));
    document.add(new StoredField(Format.ARTIST, label.artist()));
    document.add(new StoredField(Format.LINK, label.link()));
    document.add(new StoredField(Format.ALIAS, label.alias()));
    document.add(new StoredField(Format.CREDITED, label.credited() ? 1 : 0));
    document.add(new StoredField(Format.LYRICS, lyrics));
    document.add(new NumericDocValuesField(Format.TITLE_KEY, Words.stem(label.title()).hashCode()));
    document.add(
        new NumericDocValuesField(
            Format.ALIAS_KEY,
            Words.stem(label.alias().isEmpty() ? label.title() : label.alias()).hashCode()));
    for (TextKind kind : TextKind.values()) {
      document.add(new Field(kind.field(), String.join(" ", kind.words(song, lyrics)), TOKENS));
    }
  }

  /** Cuts a spelt line into its grams, and words at their spaces. */
  static Analyzer analyzer() {
    Map<String, Analyzer> words = new HashMap<>();
    Stream.of(TextKind.values()).forEach(kind -> words.put(kind.field(), new WhitespaceAnalyzer()));
    return new PerFieldAnalyzerWrapper(Gram.analyzer(), words);
  }

  public String id() {
    return song.id();
  }

  List<Document> documents() {
    return documents;
  }
}
