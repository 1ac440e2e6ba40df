package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.SmithWatermanAligner;

/**
 * A song's best line for a query, with its score so far.
 *
 * @param peak the alignment's score and end; empty in a search by text alone
 * @param score in points: the sum of what the stages have given
 * @param stages each stage's part of the score, worded only on demand
 */
public record Hit(
    IndexedMelody line,
    Optional<SmithWatermanAligner.BestScore> peak,
    double score,
    List<Supplier<Explanation>> stages) {
  /**
   * Orders lines by what they hold. A song's id depends on where its file is, and a line's number
   * on the timing of the indexing threads, so neither gives the same order in every index.
   */
  public static final Comparator<IndexedMelody> CONTENT_ORDER =
      Comparator.comparingInt(IndexedMelody::notesKey)
          .thenComparingInt(IndexedMelody::titleKey)
          .thenComparingInt(IndexedMelody::aliasKey)
          .thenComparingInt(IndexedMelody::rank);

  /** Best first. Only copies with the same notes, title and file name compare as equal. */
  static final Comparator<Hit> BY_SCORE_AND_CONTENT =
      (a, b) ->
          a.score != b.score
              ? Double.compare(b.score, a.score)
              : CONTENT_ORDER.compare(a.line, b.line);

  /** Best first, with no ties. */
  static final Comparator<Hit> BEST_FIRST =
      BY_SCORE_AND_CONTENT.thenComparingLong(hit -> hit.line().song());

  /** Returns the hit of a search by text alone. */
  public static Hit ofText(IndexedMelody line, double score) {
    return new Hit(
        line,
        Optional.empty(),
        score,
        List.of(
            () ->
                Explanation.of("text", score, "the words that match the title, artist or lyrics")));
  }

  /** Traces back which notes of the query are aligned with which notes of the line. */
  public Alignment trace(RankingQuery query) {
    return query.aligner().trace(line.notes(), peak.orElseThrow());
  }

  /** Returns this hit with the score that a further stage has given it. */
  Hit rescored(double newScore, Supplier<Explanation> stage) {
    List<Supplier<Explanation>> all = new ArrayList<>(stages);
    all.add(stage);
    return new Hit(line, peak, newScore, all);
  }

  /** Adds a stage's points. */
  Hit plus(String stage, double points, String description) {
    return rescored(score + points, () -> Explanation.of(stage, points, description));
  }

  /** Adds a stage's points. Its description has a place for the most that the stage can give. */
  Hit plus(String stage, double points, String description, DoubleSupplier most) {
    return rescored(
        score + points, () -> Explanation.of(stage, points, description, most.getAsDouble()));
  }

  Explanation explain() {
    return Explanation.of("score", score, "points, the sum of")
        .withDetails(stages.stream().map(Supplier::get).collect(toList()));
  }
}
