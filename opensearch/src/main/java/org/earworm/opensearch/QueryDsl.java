package org.earworm.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.store.NGramQuery;
import org.earworm.index.store.WeightedTerm;

/**
 * Translates n-gram queries and text queries to OpenSearch's query DSL. User text appears only as
 * the value of a term, so it is never parsed as query syntax.
 */
final class QueryDsl {
  /**
   * By default OpenSearch allows 1,024 clauses in all. A text filter takes up to 260, field filters
   * up to 100, and a {@code terms} clause counts as one, however many terms it lists.
   */
  static final int MAX_NGRAM_CLAUSES = 640;

  private record ClauseKey(NGramType type, int position) {}

  private QueryDsl() {}

  /**
   * Returns one clause for each n-gram type and query position. Without a plugin, OpenSearch cannot
   * sum along diagonals fast enough, so an n-gram counts wherever it occurs in the song. Terms of
   * similar weight share a {@code terms} clause, and weights are rounded more coarsely until the
   * clauses fit the limit.
   */
  static List<Object> ngramClauses(NGramQuery ngramQuery) {
    for (double weightStep = 1; ; weightStep *= 1.5) {
      Map<ClauseKey, Map<Double, List<String>>> tiers = weightTiers(ngramQuery, weightStep);
      if (tiers.values().stream().mapToInt(Map::size).sum() <= MAX_NGRAM_CLAUSES) {
        return tiers.entrySet().stream()
            .map(entry -> disMax(entry.getKey(), entry.getValue()))
            .toList();
      }
    }
  }

  private static Map<ClauseKey, Map<Double, List<String>>> weightTiers(
      NGramQuery ngramQuery, double weightStep) {
    Map<ClauseKey, Map<Double, List<String>>> tiers = new LinkedHashMap<>();
    for (WeightedTerm term : ngramQuery.terms()) {
      tiers
          .computeIfAbsent(new ClauseKey(term.type(), term.position()), unused -> new TreeMap<>())
          .computeIfAbsent(
              (Math.floor(term.weight() / weightStep) + 0.5) * weightStep,
              unused -> new ArrayList<>())
          .add(term.ngram());
    }
    return tiers;
  }

  private static Object disMax(ClauseKey key, Map<Double, List<String>> tiers) {
    return disMax(
        tiers.entrySet().stream()
            .map(
                tier ->
                    constantScore(
                        tier.getKey(),
                        Map.of("terms", Map.of(key.type().field(), tier.getValue()))))
            .toList());
  }

  /** Returns a {@code bool} query with these clauses that matches only song documents. */
  static Object songs(List<Object> must, List<Object> filters, List<Object> should) {
    List<Object> allFilters = new ArrayList<>(filters);
    allFilters.add(Map.of("term", Map.of(ClusterSchema.KIND, ClusterSchema.SONG)));
    return Map.of("bool", Map.of("must", must, "filter", allFilters, "should", should));
  }

  /** Translates a Lucene query. Only the query types that text search uses are supported. */
  static Object of(Query query) {
    if (query instanceof BooleanQuery bool) {
      Map<String, Object> clauses =
          new TreeMap<>(
              bool.clauses().stream()
                  .collect(
                      Collectors.groupingBy(
                          clause -> clause.getOccur().name().toLowerCase(Locale.ROOT),
                          Collectors.mapping(
                              clause -> of(clause.getQuery()), Collectors.toList()))));
      if (bool.getMinimumNumberShouldMatch() > 0) {
        clauses.put("minimum_should_match", bool.getMinimumNumberShouldMatch());
      }
      return Map.of("bool", clauses);
    } else if (query instanceof DisjunctionMaxQuery disMax) {
      return disMax(disMax.getDisjuncts().stream().map(QueryDsl::of).toList());
    } else if (query instanceof BoostQuery boost
        && boost.getQuery() instanceof ConstantScoreQuery constant) {
      return constantScore(boost.getBoost(), of(constant.getQuery()));
    } else if (query instanceof TermQuery term) {
      return Map.of("term", Map.of(term.getTerm().field(), term.getTerm().text()));
    } else if (query instanceof TermInSetQuery set) {
      return Map.of("terms", Map.of(set.getField(), terms(set)));
    } else if (query instanceof PrefixQuery prefix) {
      return Map.of("prefix", Map.of(prefix.getField(), prefix.getPrefix().text()));
    } else if (query instanceof FuzzyQuery fuzzy) {
      return Map.of(
          "fuzzy",
          Map.of(
              fuzzy.getField(),
              Map.of(
                  "value",
                  fuzzy.getTerm().text(),
                  "fuzziness",
                  fuzzy.getMaxEdits(),
                  "rewrite",
                  "constant_score")));
    } else if (query instanceof PhraseQuery phrase) {
      return Map.of(
          "match_phrase",
          Map.of(
              phrase.getField(),
              Stream.of(phrase.getTerms()).map(Term::text).collect(Collectors.joining(" "))));
    } else if (query instanceof MatchNoDocsQuery) {
      return Map.of("match_none", Map.of());
    }
    throw new IllegalArgumentException("there is no translation for " + query);
  }

  private static List<String> terms(TermInSetQuery set) {
    List<String> terms = new ArrayList<>();
    try {
      BytesRefIterator iterator = set.getBytesRefIterator();
      for (BytesRef term = iterator.next(); term != null; term = iterator.next()) {
        terms.add(term.utf8ToString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return terms;
  }

  private static Object disMax(List<Object> queries) {
    return Map.of("dis_max", Map.of("queries", queries));
  }

  private static Object constantScore(double score, Object filter) {
    return Map.of("constant_score", Map.of("filter", filter, "boost", score));
  }
}
