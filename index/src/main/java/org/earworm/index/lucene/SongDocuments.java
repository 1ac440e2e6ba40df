package org.earworm.index.lucene;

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
import org.earworm.index.ngram.NGramType;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.TextKind;
import org.earworm.index.store.IndexFormat;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;

/**
 * Converts a song to Lucene documents, one per line. The first also holds the stored fields and the
 * text fields.
 */
final class SongDocuments {
  private static final FieldType TOKENS = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    TOKENS.setOmitNorms(true);
    TOKENS.freeze();
  }

  private SongDocuments() {}

  static List<Document> of(IndexEntry entry) {
    List<Document> documents = entry.lines().stream().map(SongDocuments::of).toList();
    Document first = documents.get(0);
    entry.fields().forEach((name, text) -> first.add(new StoredField(name, text)));
    first.add(new StoredField(IndexFormat.LYRICS, entry.lyrics()));
    first.add(
        new StringField(
            IndexFormat.SOURCE_KEY,
            SongMetadata.sourceKey(entry.metadata().source()),
            Field.Store.NO));
    for (TextKind kind : TextKind.values()) {
      first.add(new Field(kind.field(), entry.words(kind), TOKENS));
    }
    return documents;
  }

  private static Document of(IndexedMelody line) {
    // Encode the stored notes, so that tokenising them again from the index gives the same n-grams.
    Melody melody = line.notes().unpack();
    Document document = new Document();
    document.add(new StringField(IndexFormat.ID, line.songId(), Field.Store.NO));
    document.add(new NumericDocValuesField(IndexFormat.LINE_RANK, line.rank()));
    document.add(new NumericDocValuesField(IndexFormat.TIE_BREAK, line.tieBreak()));
    document.add(new BinaryDocValuesField(IndexFormat.LINE, new BytesRef(line.encode())));
    for (NGramType type : NGramType.values()) {
      document.add(new Field(type.field(), type.encode(melody), TOKENS));
    }
    return document;
  }

  /** Returns the analyzer that splits encoded lines into n-grams, and text fields at whitespace. */
  static Analyzer analyzer() {
    Map<String, Analyzer> textAnalyzers = new HashMap<>();
    Stream.of(TextKind.values())
        .forEach(kind -> textAnalyzers.put(kind.field(), new WhitespaceAnalyzer()));
    return new PerFieldAnalyzerWrapper(NGramType.analyzer(), textAnalyzers);
  }
}
