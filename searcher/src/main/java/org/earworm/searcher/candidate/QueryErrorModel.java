package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.ngram.StepAlphabet;
import org.earworm.searcher.candidate.SegmentationLattice.NoteHypothesis;

/**
 * Models how a query's intervals and length ratios deviate from its song's. Errors have logistic
 * distributions. Immutable.
 */
public final class QueryErrorModel {
  /**
   * The model's parameters, each with a value for audio queries and one for symbolic queries. The
   * audio values were tuned on real hums; {@code bench/run fit-query-errors} searches for better
   * ones.
   */
  public enum ErrorParameter {
    /** The scale of the error in an interval, in semitones. */
    SEMITONES(0.4, 0.12),
    /** The fraction by which {@link #SEMITONES} grows with each semitone of the interval. */
    PER_SEMITONE(0.06, 0),
    /** A constant added to the likelihood of every nearby interval. An exact interval has 0.25. */
    SLIP(0.001, 0.002),
    /**
     * The fraction of an interval's error that is due to the later note alone, and is therefore
     * reversed in the next interval.
     */
    RETURN(0.4, 1),
    /** The scale of the error in a length ratio, in doublings. */
    DOUBLINGS(0.2, 0.11),
    /** The weight of the onset detector's log-odds. */
    ONSET_TRUST(0.8, 0),
    /** The log-odds added to an onset per semitone of pitch change there. */
    ONSET_PER_SEMITONE(0.7, 0),
    /** The log-odds subtracted from every onset. */
    UNCERTAIN_ONSET(0.5, 0),
    /**
     * The value of {@link NGramQuery#startShare}. It mirrors the alignment's preference for the
     * start of a song.
     */
    START_SHARE(0.4, 0.03);

    private final double audioValue;
    private final double symbolicValue;

    ErrorParameter(double audioValue, double symbolicValue) {
      this.audioValue = audioValue;
      this.symbolicValue = symbolicValue;
    }
  }

  public static final QueryErrorModel AUDIO =
      new QueryErrorModel(parameter -> parameter.audioValue);

  /** The model for symbolic queries. Its values are set by judgement. */
  static final QueryErrorModel SYMBOLIC = new QueryErrorModel(parameter -> parameter.symbolicValue);

  private static final double OTHER_OCTAVE_LIKELIHOOD = 0.1;

  private static final int MAX_ERROR_SEMITONES = 3;
  private static final double MAX_CARRY_SEMITONES = 2;

  private final Map<ErrorParameter, Double> values = new EnumMap<>(ErrorParameter.class);

  private QueryErrorModel(ToDoubleFunction<ErrorParameter> valueOf) {
    Stream.of(ErrorParameter.values())
        .forEach(parameter -> values.put(parameter, valueOf.applyAsDouble(parameter)));
  }

  public double of(ErrorParameter parameter) {
    return Objects.requireNonNull(values.get(parameter));
  }

  /** Returns a copy with one parameter changed. */
  public QueryErrorModel with(ErrorParameter changed, double value) {
    return new QueryErrorModel(parameter -> parameter == changed ? value : of(parameter));
  }

  /** Returns the interval symbols that the song may have between two query notes. */
  List<SymbolHypothesis> intervals(NoteHypothesis from, NoteHypothesis to, double carrySemitones) {
    return pitchHypotheses(from, to, carrySemitones, new double[] {1}, NGramType.INTERVALS);
  }

  /**
   * Returns the combined interval and length ratio symbols that the song may have between two query
   * notes.
   */
  List<SymbolHypothesis> steps(NoteHypothesis from, NoteHypothesis to, double carrySemitones) {
    return pitchHypotheses(
        from,
        to,
        carrySemitones,
        ratioLikelihoods(from, to, StepAlphabet.COARSE_RATIOS),
        NGramType.STEPS);
  }

  /** Returns the symbols between two notes whose pitch classes are sure, but not their octaves. */
  List<SymbolHypothesis> inEitherOctave(NoteHypothesis from, NoteHypothesis to, NGramType type) {
    int heard = (int) (to.semitones() - from.semitones());
    int nearest = Math.floorMod(heard + 6, 12) - 6;
    double[] bins =
        type == NGramType.STEPS
            ? ratioLikelihoods(from, to, StepAlphabet.COARSE_RATIOS)
            : new double[] {1};
    List<SymbolHypothesis> hypotheses = new ArrayList<>();
    for (int bin = 0; bin < bins.length; bin++) {
      hypotheses.add(new SymbolHypothesis(symbol(type, heard, bin), bins[bin], 0));
      if (nearest != heard) {
        hypotheses.add(
            new SymbolHypothesis(
                symbol(type, nearest, bin), OTHER_OCTAVE_LIKELIHOOD * bins[bin], 0));
      }
    }
    return hypotheses;
  }

  private static char symbol(NGramType type, int interval, int bin) {
    return type == NGramType.STEPS
        ? StepAlphabet.step(interval, bin)
        : StepAlphabet.interval(interval);
  }

  /** Returns the length ratio symbols that the song may have between two query notes. */
  List<SymbolHypothesis> ratios(NoteHypothesis from, NoteHypothesis to) {
    double[] binLikelihoods = ratioLikelihoods(from, to, StepAlphabet.FINE_RATIOS);
    return IntStream.range(0, binLikelihoods.length)
        .mapToObj(bin -> new SymbolHypothesis(StepAlphabet.ratio(bin), binLikelihoods[bin], 0))
        .toList();
  }

  private List<SymbolHypothesis> pitchHypotheses(
      NoteHypothesis from,
      NoteHypothesis to,
      double carrySemitones,
      double[] binLikelihoods,
      NGramType type) {
    double queryInterval = to.semitones() - from.semitones() + carrySemitones;
    if (Double.isNaN(queryInterval)) {
      return SymbolHypothesis.anyOf(type);
    }
    double scale =
        of(ErrorParameter.SEMITONES)
            * (1 + of(ErrorParameter.PER_SEMITONE) * Math.abs(queryInterval));
    List<SymbolHypothesis> hypotheses =
        new ArrayList<>((2 * MAX_ERROR_SEMITONES + 1) * binLikelihoods.length);
    int nearest = (int) Math.round(queryInterval);
    for (int interval = nearest - MAX_ERROR_SEMITONES;
        interval <= nearest + MAX_ERROR_SEMITONES;
        interval++) {
      double cdf = logistic((queryInterval - interval) / scale);
      double likelihood = cdf * (1 - cdf) + of(ErrorParameter.SLIP);
      double error =
          Math.max(-MAX_CARRY_SEMITONES, Math.min(MAX_CARRY_SEMITONES, queryInterval - interval));
      for (int bin = 0; bin < binLikelihoods.length; bin++) {

        hypotheses.add(
            new SymbolHypothesis(
                symbol(type, interval, bin),
                likelihood * binLikelihoods[bin],
                of(ErrorParameter.RETURN) * error));
      }
    }
    return hypotheses;
  }

  /**
   * Returns the likelihood of each length ratio bin. All bins are equally likely if a length is
   * unknown.
   */
  private double[] ratioLikelihoods(NoteHypothesis from, NoteHypothesis to, List<Double> edges) {
    double doublings = Math.log(to.seconds() / from.seconds()) / Math.log(2);
    double[] binLikelihoods = new double[edges.size() + 1];
    double lowerCdf = 0;
    for (int bin = 0; bin < binLikelihoods.length; bin++) {
      double upperCdf =
          bin < edges.size()
              ? logistic((edges.get(bin) - doublings) / of(ErrorParameter.DOUBLINGS))
              : 1;
      binLikelihoods[bin] = Double.isNaN(doublings) ? 1 : upperCdf - lowerCdf;
      lowerCdf = upperCdf;
    }
    return binLikelihoods;
  }

  static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
