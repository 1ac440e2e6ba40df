package org.earworm.searcher.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.earworm.index.song.TextKind;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.catalog.CatalogView;
import org.earworm.symbolic.text.TextNormalizer;

/**
 * Builds Lucene queries for the words of a text. If a song has them all in its names, or as a line
 * of its lyrics, every word is required. Otherwise one may be too many, and songs are ranked by the
 * words that they have.
 */
public final class TextSearch {
  private static final int MAX_WORDS = 32;
  private static final int MAX_CHARACTERS = 2000;

  /** What people add to a title. None of these is enough to find a song. */
  private static final Set<String> FILLERS =
      Set.copyOf(
          TextNormalizer.of(
              "the a an of by from and to in song tune music melody theme lyrics midi karaoke version"
                  + " der die das von lied le la les de du chanson el cancion il di canzone 歌 曲 的 の"));

  private static final float FILLER_WEIGHT = 0.25f;

  /** The weight of a word that every song has. A word of a single song has weight 1. */
  private static final double COMMON_WORD_WEIGHT = 0.5;

  private final List<String> words;

  /**
   * Tokenises the user's text. There is no query syntax.
   *
   * @throws BadInputException if the text has no words or too many
   */
  public TextSearch(String text) {
    words = text.length() > MAX_CHARACTERS ? List.of() : TextNormalizer.of(text);
    if (text.length() > MAX_CHARACTERS || words.size() > MAX_WORDS) {
      throw new BadInputException(
          "The text has over " + MAX_WORDS + " words. Give a title, an artist or a line.");
    } else if (words.isEmpty()) {
      throw new BadInputException("The text has no words. Give a title, an artist or a line.");
    }
  }

  /**
   * Returns the score of a chance match: a little more than a song gets for having the words
   * scattered through its lyrics.
   */
  public double chancePoints() {
    return 1.5 * WordQueries.LYRIC_POINTS * words.size();
  }

  /** Returns a query that scores songs by the words, allowing typos. */
  public Query ranking(CatalogView catalog) {
    WordQueries clauses = new WordQueries(words, true);
    boolean needsAll = words.size() == 1 || hasWholeMatch(clauses, catalog);
    BooleanQuery.Builder scored =
        new BooleanQuery.Builder()
            .add(needsAll ? allWords(clauses) : mostWords(clauses, catalog), Occur.MUST);
    for (int i = 1; i < words.size(); i++) {
      scored.add(clauses.adjacentPair(i), Occur.SHOULD);
    }
    if (!needsAll) {
      scored.add(clauses.wholeNameWithinWords(), Occur.SHOULD);
    }
    return either(scored.build(), clauses.wholeName());
  }

  /** Returns the strictest query that some song matches: exact, with typos, or with most words. */
  public Query filter(CatalogView catalog) {
    for (boolean allowTypos : List.of(false, true)) {
      WordQueries clauses = new WordQueries(words, allowTypos);
      Query all = either(allWords(clauses), clauses.wholeName());
      if (catalog.count(Optional.of(all)) > 0) {
        return all;
      }
    }
    return mostWords(new WordQueries(words, true), catalog);
  }

  private boolean hasWholeMatch(WordQueries clauses, CatalogView catalog) {
    BooleanQuery.Builder inNames = new BooleanQuery.Builder();
    IntStream.range(0, words.size()).forEach(i -> inNames.add(clauses.inNames(i, 1), Occur.MUST));
    return catalog.count(
            Optional.of(
                WordQueries.bestOf(
                    inNames.build(),
                    clauses.wholeName(),
                    WordQueries.phrase(TextKind.LYRICS, words))))
        > 0;
  }

  private Query allWords(WordQueries clauses) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    IntStream.range(0, words.size()).forEach(i -> all.add(clauses.anywhere(i, 1), Occur.MUST));
    return all.build();
  }

  /** Requires two thirds of the words that are no fillers, and weights each by its rarity. */
  private Query mostWords(WordQueries clauses, CatalogView catalog) {
    WordQueries exact = new WordQueries(words, false);
    double songs = catalog.count(Optional.empty());
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    BooleanQuery.Builder telling = new BooleanQuery.Builder();
    List<Query> exactTelling = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      if (FILLERS.contains(words.get(i)) && !FILLERS.containsAll(words)) {
        all.add(clauses.anywhere(i, FILLER_WEIGHT), Occur.SHOULD);
      } else {
        exactTelling.add(exact.anywhere(i, 1));
        double commonness =
            Math.log(Math.max(1, catalog.count(Optional.of(exact.anywhere(i, 1)))))
                / Math.log(songs + 2);
        telling.add(
            clauses.anywhere(i, (float) (1 - (1 - COMMON_WORD_WEIGHT) * commonness)), Occur.SHOULD);
      }
    }
    int count = exactTelling.size();
    if (count == 2) {
      // One word of two is too little to be misspelt as well.
      Query both = telling.setMinimumNumberShouldMatch(2).build();
      all.add(WordQueries.bestOf(exactTelling.get(0), exactTelling.get(1), both), Occur.FILTER);
    }
    telling.setMinimumNumberShouldMatch(Math.max(1, count - Math.max(1, count / 3)));
    return all.add(telling.build(), Occur.MUST).build();
  }

  private static Query either(Query one, Query other) {
    return new BooleanQuery.Builder().add(one, Occur.SHOULD).add(other, Occur.SHOULD).build();
  }
}
