package org.earworm.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.earworm.index.lucene.SongIndex;

/** Lists all that a Lucene index holds, in a form that does not depend on its segments. */
final class IndexDump {
  private IndexDump() {}

  /**
   * Returns each live document's postings, doc values and stored fields, in the order of the
   * documents.
   */
  static List<List<String>> of(Path indexFolder) throws IOException {
    List<List<String>> documents = new ArrayList<>();
    try (SongIndex index = SongIndex.open(indexFolder)) {
      for (LeafReaderContext segment : index.reader().leaves()) {
        LeafReader reader = segment.reader();
        for (int doc = 0; doc < reader.maxDoc(); doc++) {
          if (reader.getLiveDocs() == null || reader.getLiveDocs().get(doc)) {
            documents.add(document(reader, doc));
          }
        }
      }
    }
    return documents;
  }

  private static List<String> document(LeafReader reader, int doc) throws IOException {
    List<String> facts = new ArrayList<>();
    for (IndexableField stored : reader.storedFields().document(doc)) {
      facts.add("stored " + stored.name() + " " + stored.stringValue());
    }
    for (FieldInfo field : reader.getFieldInfos()) {
      addPostings(reader, field.name, doc, facts);
      if (field.getDocValuesType() == DocValuesType.NUMERIC) {
        NumericDocValues values = reader.getNumericDocValues(field.name);
        facts.add(field.name + " " + (values.advanceExact(doc) ? values.longValue() : "none"));
      } else if (field.getDocValuesType() == DocValuesType.BINARY) {
        BinaryDocValues values = reader.getBinaryDocValues(field.name);
        facts.add(field.name + " " + (values.advanceExact(doc) ? values.binaryValue() : "none"));
      }
    }
    Collections.sort(facts);
    return facts;
  }

  private static void addPostings(LeafReader reader, String field, int doc, List<String> facts)
      throws IOException {
    TermsEnum terms = Terms.getTerms(reader, field).iterator();
    while (terms.next() != null) {
      PostingsEnum postings = terms.postings(null, PostingsEnum.POSITIONS);
      for (int left = postings.advance(doc) == doc ? postings.freq() : 0; left > 0; left--) {
        facts.add(
            "term " + field + " " + terms.term().utf8ToString() + " " + postings.nextPosition());
      }
    }
  }
}
