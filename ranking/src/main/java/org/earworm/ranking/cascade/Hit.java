package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.rerank.RankingFeature;

/**
 * A song's best line for a query, with its score so far.
 *
 * @param peak the alignment's score and end; empty in a search by text alone
 * @param score in points of the alignment or the text, and in log-odds once it is reranked
 * @param features what the rerankers measured; empty if they did not see the song
 * @param parts what the score is the sum of, worded only on demand
 */
public record Hit(
    IndexedMelody line,
    Optional<SmithWatermanAligner.BestScore> peak,
    double score,
    List<RankingFeature> features,
    List<Supplier<Explanation>> parts) {
  /** Best first. Only copies with the same notes, title and file name compare as equal. */
  static final Comparator<Hit> BY_SCORE_AND_CONTENT =
      (a, b) ->
          a.score != b.score
              ? Double.compare(b.score, a.score)
              : IndexedMelody.CONTENT_ORDER.compare(a.line, b.line);

  /** Best first, with no ties. */
  static final Comparator<Hit> BEST_FIRST =
      BY_SCORE_AND_CONTENT.thenComparingLong(hit -> hit.line().song());

  /** Returns the hit of a search by text alone. */
  public static Hit ofText(IndexedMelody line, double score) {
    return new Hit(
        line,
        Optional.empty(),
        score,
        List.of(),
        List.of(
            () ->
                Explanation.of("text", score, "the words that match the title, artist or lyrics")));
  }

  /** Traces back which notes of the query are aligned with which notes of the line. */
  public Alignment trace(RankingQuery query) {
    return query.aligner().trace(line.notes(), peak.orElseThrow());
  }

  /** Returns this hit with its features, and with the sum of some parts for its score. */
  Hit reranked(List<RankingFeature> measured, List<WeightedFeature> terms) {
    List<Supplier<Explanation>> explained = new ArrayList<>();
    terms.forEach(term -> explained.add(term::explain));
    return new Hit(line, peak, WeightedFeature.sum(terms), measured, explained);
  }

  /** Returns this hit with a score that only places it behind those that were reranked. */
  Hit withoutReranking(double logOdds) {
    String reason = "it aligns too poorly to be compared further";
    return new Hit(
        line, peak, logOdds, features, List.of(() -> Explanation.of("unranked", logOdds, reason)));
  }

  /** Returns this hit with a further part, and the score that the part brings it to. */
  Hit rescored(double newScore, Supplier<Explanation> part) {
    List<Supplier<Explanation>> all = new ArrayList<>(parts);
    all.add(part);
    return new Hit(line, peak, newScore, features, all);
  }

  Hit plus(String name, double logOdds, String description) {
    return rescored(score + logOdds, () -> Explanation.of(name, logOdds, description));
  }

  Explanation explain() {
    return Explanation.of("score", score, "the sum of")
        .withDetails(parts.stream().map(Supplier::get).collect(toList()));
  }
}
