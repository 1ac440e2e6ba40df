package org.earworm.searcher.text;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.earworm.index.song.TextKind;

/**
 * Builds the clauses of a text query, each with a constant score. The points are set by judgement:
 * a title or artist outweighs a lyric, a whole name or adjacent words outweigh scattered words, and
 * an exact word outweighs a fuzzy match.
 *
 * @param allowTypos whether a word may be misspelt, and the last one unfinished
 */
record WordQueries(List<String> words, boolean allowTypos) {
  static final float LYRIC_POINTS = 1;
  private static final float WHOLE_NAME_POINTS = 4;
  private static final float NAME_POINTS = 3;
  private static final float PAIR_POINTS = 2.5f;

  /** The fraction of a word's points that a fuzzy match gets. */
  private static final float TYPO_FACTOR = 0.5f;

  /** Shorter words are within one edit of too many others. */
  private static final int MIN_TYPO_LETTERS = 3;

  private static final int TWO_TYPO_LETTERS = 9;
  private static final int MAX_TYPO_LETTERS = 60;

  /** Matches a word in a name or in the lyrics, with its points times a weight. */
  Query anywhere(int i, float weight) {
    return bestOf(inNames(i, weight), word(TextKind.LYRICS, words.get(i), weight * LYRIC_POINTS));
  }

  /** Also matches other spacing: "Bon Jovi" for "bonjovi", and "ACDC" for "ac dc". */
  Query inNames(int i, float weight) {
    String word = words.get(i);
    String before = i > 0 ? words.get(i - 1) : "";
    String after = i + 1 < words.size() ? words.get(i + 1) : "";
    float points = weight * NAME_POINTS;
    return bestOf(
        word(TextKind.NAMES, word, points),
        exact(TextKind.WHOLE_NAMES, List.of(word), points),
        exact(TextKind.NAMES, List.of(before + word, word + after), points),
        i == words.size() - 1 ? prefix(TextKind.NAMES, word, points) : new MatchNoDocsQuery());
  }

  /** Matches a word that stands next to the one before it. */
  Query adjacentPair(int secondIndex) {
    List<String> pair = words.subList(secondIndex - 1, secondIndex + 1);
    return constantScore(
        PAIR_POINTS, bestOf(phrase(TextKind.NAMES, pair), phrase(TextKind.LYRICS, pair)));
  }

  static Query phrase(TextKind kind, List<String> phrase) {
    return bestOf(
        Spellings.ofPhrase(phrase).stream()
            .map(spelling -> new PhraseQuery(kind.field(), spelling.toArray(String[]::new)))
            .toArray(Query[]::new));
  }

  /** Matches a title or an artist that is all of the words. */
  Query wholeName() {
    float points = WHOLE_NAME_POINTS * words.size();
    return bestOf(
        word(TextKind.WHOLE_NAMES, String.join("", words), points),
        exact(TextKind.WHOLE_NAMES, joinedSpellings(words).toList(), points),
        prefix(TextKind.WHOLE_NAMES, String.join("", words), 1));
  }

  /** Matches a title or an artist that is all of the words but one, or but the outer two. */
  Query wholeNameWithinWords() {
    Stream<List<String>> shorter =
        IntStream.range(0, words.size())
            .mapToObj(
                left ->
                    Stream.concat(
                            words.subList(0, left).stream(),
                            words.subList(left + 1, words.size()).stream())
                        .toList());
    Stream<List<String>> inner =
        words.size() > 3
            ? Stream.of(
                words.subList(2, words.size()),
                words.subList(1, words.size() - 1),
                words.subList(0, words.size() - 2))
            : Stream.empty();
    return exact(
        TextKind.WHOLE_NAMES,
        Stream.concat(shorter, inner)
            .filter(name -> name.size() > 1)
            .flatMap(WordQueries::joinedSpellings)
            .toList(),
        WHOLE_NAME_POINTS);
  }

  private static Stream<String> joinedSpellings(List<String> words) {
    return Spellings.ofPhrase(words).stream().map(spelling -> String.join("", spelling));
  }

  private Query word(TextKind kind, String word, float points) {
    Query exact = exact(kind, Spellings.of(word), points);
    if (!allowTypos
        || word.length() < MIN_TYPO_LETTERS
        || word.length() > MAX_TYPO_LETTERS
        || isNumber(word)) {
      return exact;
    }
    int edits = word.length() < TWO_TYPO_LETTERS ? 1 : 2;
    return bestOf(
        exact,
        constantScore(
            TYPO_FACTOR * points,
            new FuzzyQuery(
                new Term(kind.field(), word),
                edits,
                0,
                1,
                true,
                MultiTermQuery.CONSTANT_SCORE_REWRITE)));
  }

  private Query prefix(TextKind kind, String start, float points) {
    boolean isTelling = start.length() > 1 || words.size() > 1;
    return allowTypos && isTelling && start.length() <= MAX_TYPO_LETTERS && !isNumber(start)
        ? constantScore(TYPO_FACTOR * points, new PrefixQuery(new Term(kind.field(), start)))
        : new MatchNoDocsQuery();
  }

  private static boolean isNumber(String word) {
    return word.chars().allMatch(Character::isDigit);
  }

  private static Query exact(TextKind kind, List<String> terms, float points) {
    return constantScore(
        points,
        terms.size() == 1
            ? new TermQuery(new Term(kind.field(), terms.get(0)))
            : new TermInSetQuery(kind.field(), terms.stream().map(BytesRef::new).toList()));
  }

  private static Query constantScore(float points, Query query) {
    return new BoostQuery(new ConstantScoreQuery(query), points);
  }

  static Query bestOf(Query... alternatives) {
    return alternatives.length == 1
        ? alternatives[0]
        : new DisjunctionMaxQuery(List.of(alternatives), 0);
  }
}
