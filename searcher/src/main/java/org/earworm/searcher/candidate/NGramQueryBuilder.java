package org.earworm.searcher.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.ngram.StepAlphabet;
import org.earworm.index.store.NGramQuery;
import org.earworm.index.store.WeightedTerm;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PitchAndOnsets;

/** Builds the weighted n-gram query for each query type. */
public final class NGramQueryBuilder {
  /** With a million melodies, reading this many postings takes half of a hard search's time. */
  static final int MAX_AUDIO_POSTINGS = 8_000_000;

  /** Symbolic queries are nearly exact, so their rarest n-grams are enough. */
  private static final int MAX_SYMBOLIC_POSTINGS = 2_000_000;

  /** No n-gram with an error is this probable in a symbolic query. */
  private static final double EXACT_PROBABILITY = 0.1;

  /** The likelihood of each wrong Parsons letter, relative to the typed one. */
  private static final double WRONG_LETTER_LIKELIHOOD = 0.02;

  /**
   * The relative likelihood of an interval wider than a fifth between notes that have no octave.
   */
  private static final double WIDE_INTERVAL_LIKELIHOOD = 0.3;

  private static final Comparator<WeightedTerm> BEST_FIRST =
      Comparator.comparingDouble((WeightedTerm term) -> -term.weight())
          .thenComparingInt(WeightedTerm::position)
          .thenComparing(WeightedTerm::ngram);

  private NGramQueryBuilder() {}

  public static NGramQuery ofAudio(PitchAndOnsets performance, QueryErrorModel errorModel) {
    return ofAudio(performance, errorModel, QueryExpander.MIN_PROBABILITY, MAX_AUDIO_POSTINGS);
  }

  /** Builds a recording's query from the n-grams that it makes at least so probable. */
  static NGramQuery ofAudio(
      PitchAndOnsets performance,
      QueryErrorModel errorModel,
      double minProbability,
      int maxPostings) {
    SegmentationLattice lattice = SegmentationLattice.of(performance, errorModel);
    return ngramQuery(
        pitchTerms(type -> lattice, errorModel, minProbability), errorModel, maxPostings);
  }

  /** Builds the query of several parts from the likeliest paths through their pitches. */
  static NGramQuery ofRoll(NoteLattice notes, double minProbability, int maxPostings) {
    SegmentationLattice lattice = SegmentationLattice.of(notes);
    List<WeightedTerm> terms =
        Stream.of(NGramType.STEPS, NGramType.INTERVALS)
            .parallel()
            .map(
                type ->
                    QueryExpander.expand(
                        type,
                        lattice,
                        (from, to, carrySemitones) ->
                            QueryErrorModel.AUDIO.inEitherOctave(from, to, type),
                        minProbability))
            .flatMap(List::stream)
            .toList();
    return ngramQuery(terms, QueryErrorModel.SYMBOLIC, maxPostings);
  }

  public static NGramQuery ofNotes(Melody melody) {
    return symbolicQuery(
        pitchTerms(
            type -> SegmentationLattice.of(melody, type),
            QueryErrorModel.SYMBOLIC,
            QueryExpander.MIN_PROBABILITY));
  }

  /** Builds the query for a passage of an indexed song, from just the n-grams that it has. */
  static NGramQuery ofPassage(Melody passage, int maxPostings) {
    return ngramQuery(
        pitchTerms(
            type -> SegmentationLattice.of(passage, type),
            QueryErrorModel.SYMBOLIC,
            EXACT_PROBABILITY),
        QueryErrorModel.SYMBOLIC,
        maxPostings);
  }

  private static List<WeightedTerm> pitchTerms(
      Function<NGramType, SegmentationLattice> latticeForType,
      QueryErrorModel errorModel,
      double minProbability) {
    return Stream.of(NGramType.STEPS, NGramType.INTERVALS)
        .parallel()
        .map(
            type ->
                QueryExpander.expand(
                    type,
                    latticeForType.apply(type),
                    type == NGramType.STEPS ? errorModel::steps : errorModel::intervals,
                    minProbability))
        .flatMap(List::stream)
        .toList();
  }

  public static NGramQuery ofPitches(Melody melody) {
    return symbolicQuery(melody, NGramType.INTERVALS, QueryErrorModel.SYMBOLIC::intervals);
  }

  /** Builds the query for notes without octaves, where each interval may go up or down. */
  public static NGramQuery ofPitchClasses(Melody melody) {
    return symbolicQuery(
        melody,
        NGramType.INTERVALS,
        (from, to, carrySemitones) -> {
          if (Double.isNaN(to.semitones())) {
            return SymbolHypothesis.anyOf(NGramType.INTERVALS);
          }
          int up = Math.floorMod(Math.round(to.semitones() - from.semitones()), 12);
          return IntStream.of(up + 12, up, up - 12)
              .filter(interval -> Math.abs(interval) <= 12)
              .mapToObj(
                  interval ->
                      new SymbolHypothesis(
                          StepAlphabet.interval(interval),
                          Math.abs(interval) <= 7 ? 1 : WIDE_INTERVAL_LIKELIHOOD,
                          0))
              .toList();
        });
  }

  public static NGramQuery ofRhythm(Melody taps) {
    return symbolicQuery(
        taps,
        NGramType.RHYTHM,
        (from, to, carrySemitones) -> QueryErrorModel.SYMBOLIC.ratios(from, to));
  }

  public static NGramQuery ofContour(List<ParsonsDirection> steps) {
    return symbolicQuery(
        QueryExpander.expand(
            NGramType.CONTOUR,
            SegmentationLattice.blank(steps.size() + 1, NGramType.CONTOUR),
            (from, to, carrySemitones) ->
                letterHypotheses(
                    from.endOnset() <= steps.size()
                        ? steps.get(from.endOnset() - 1)
                        : ParsonsDirection.UNSURE)));
  }

  private static List<SymbolHypothesis> letterHypotheses(ParsonsDirection typed) {
    return NGramType.CONTOUR
        .symbols()
        .chars()
        .mapToObj(
            letter ->
                new SymbolHypothesis(
                    (char) letter, letter == typed.letter() ? 1 : WRONG_LETTER_LIKELIHOOD, 0))
        .toList();
  }

  private static NGramQuery symbolicQuery(
      Melody melody, NGramType type, QueryExpander.SymbolPredictor predictor) {
    return symbolicQuery(
        QueryExpander.expand(type, SegmentationLattice.of(melody, type), predictor));
  }

  private static NGramQuery symbolicQuery(List<WeightedTerm> terms) {
    return ngramQuery(terms, QueryErrorModel.SYMBOLIC, MAX_SYMBOLIC_POSTINGS);
  }

  private static NGramQuery ngramQuery(
      List<WeightedTerm> terms, QueryErrorModel errorModel, int maxPostings) {
    return new NGramQuery(
        terms.stream().sorted(BEST_FIRST).toList(),
        errorModel.of(QueryErrorModel.ErrorParameter.START_SHARE),
        maxPostings);
  }
}
