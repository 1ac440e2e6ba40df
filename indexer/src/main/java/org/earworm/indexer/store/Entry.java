package org.earworm.indexer.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
import org.earworm.melody.Melody;

/** A song as Lucene documents, one for each of its lines. */
public final class Entry {
  private static final FieldType GRAMS = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    GRAMS.setOmitNorms(true);
    GRAMS.freeze();
  }

  private final String collection;
  private final Song song;
  private final List<Document> documents = new ArrayList<>();

  /** Takes the song's lines, the likeliest melody first. */
  public Entry(String collection, Song song, List<Melody> lines) throws IOException {
    this.collection = collection;
    this.song = song;
    for (Melody line : lines) {
      documents.add(document(NoteCodec.encode(line), documents.size()));
    }
  }

  private Document document(BytesRef notes, int lineRank) throws IOException {
    // Spelt from what is stored, so that tokens made again from the index come out the same.
    Melody line = NoteCodec.decode(notes);
    Document document = new Document();
    document.add(new StringField(Format.ID, song.id(), Field.Store.YES));
    document.add(new StringField(Format.COLLECTION, collection, Field.Store.YES));
    document.add(new StoredField(Format.SOURCE, song.source()));
    document.add(new StoredField(Format.TITLE, song.title()));
    document.add(new StoredField(Format.ARTIST, song.artist()));
    document.add(new NumericDocValuesField(Format.LINE_RANK, lineRank));
    document.add(new NumericDocValuesField(Format.NOTE_COUNT, line.size()));
    document.add(
        new NumericDocValuesField(Format.TIE_BREAK, StringHelper.murmurhash3_x86_32(notes, 0)));
    document.add(new BinaryDocValuesField(Format.NOTES, notes));
    for (Gram gram : Gram.values()) {
      document.add(new Field(gram.field(), gram.spell(line), GRAMS));
    }
    return document;
  }

  public String id() {
    return song.id();
  }

  public String collection() {
    return collection;
  }

  List<Document> documents() {
    return documents;
  }
}
