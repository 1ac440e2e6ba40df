package org.earworm.searcher.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.earworm.index.song.FieldTerms;
import org.earworm.index.song.TextKind;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.text.HanForms;

/**
 * Conditions such as {@code rhythm=jig}. A song meets one if its field has all of the value's
 * words. It must meet one condition for each field that is named.
 */
public final class FieldFilter {
  private static final int MAX_WORDS = 100;
  private static final int MAX_CHARACTERS = 500;

  private FieldFilter() {}

  /**
   * Returns a query for the songs that meet the conditions; empty if there are none.
   *
   * @throws BadInputException if a condition is malformed, or they have too many words
   */
  public static Optional<Query> parse(List<String> conditions) {
    Map<String, BooleanQuery.Builder> byField = new TreeMap<>();
    int wordCount = 0;
    for (String condition : conditions) {
      String[] halves = condition.split("=", 2);
      String name = SongFields.nameOf(halves[0]);
      List<String> words =
          halves.length < 2 || condition.length() > MAX_CHARACTERS
              ? List.of()
              : FieldTerms.words(name, TitleAndArtist.oneLine(halves[1]));
      wordCount += words.size();
      if (name.isEmpty() || words.isEmpty()) {
        throw new BadInputException(
            "Write a filter as a field, = and a short value, as in: rhythm=jig");
      } else if (wordCount > MAX_WORDS) {
        throw new BadInputException("The filters have over " + MAX_WORDS + " words. Give fewer.");
      }
      byField
          .computeIfAbsent(name, unused -> new BooleanQuery.Builder())
          .add(allWords(name, words), Occur.SHOULD);
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    byField.values().forEach(anyValue -> all.add(anyValue.build(), Occur.FILTER));
    return byField.isEmpty() ? Optional.empty() : Optional.of(all.build());
  }

  private static Query allWords(String name, List<String> words) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (String word : words) {
      all.add(
          new TermInSetQuery(
              TextKind.FIELDS.field(),
              HanForms.of(word).stream()
                  .map(form -> new BytesRef(FieldTerms.term(name, form)))
                  .toList()),
          Occur.FILTER);
    }
    return all.build();
  }
}
