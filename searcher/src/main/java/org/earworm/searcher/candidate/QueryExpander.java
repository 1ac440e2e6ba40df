package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.store.WeightedTerm;
import org.earworm.searcher.candidate.SegmentationLattice.NoteHypothesis;

/**
 * Expands a query into the n-grams that its song is likely to contain. From each onset, it follows
 * every segmentation into notes and every symbol hypothesis at each step, while the path stays
 * probable. By Bayes's rule, a path's probability is its n-gram's {@link BigramPrior} probability
 * times a likelihood ratio: how much more likely the query makes that n-gram than chance does.
 */
final class QueryExpander {
  /** By default, less probable paths are dropped, which bounds the time. */
  static final double MIN_PROBABILITY = 0.0005;

  /**
   * An n-gram with a likelihood ratio below this gets little weight, because the query may be wrong
   * there.
   */
  private static final double RATIO_SCALE = 4.5;

  /**
   * N-grams with less weight are dropped. They are the common ones, and would take most of the
   * search time.
   */
  private static final double MIN_WEIGHT = 1;

  /** Lists the symbols that the song may have at the step between two query notes. */
  interface SymbolPredictor {
    List<SymbolHypothesis> predict(NoteHypothesis from, NoteHypothesis to, double carrySemitones);
  }

  private final NGramType type;
  private final SegmentationLattice lattice;
  private final SymbolPredictor predictor;
  private final BigramPrior bigramPrior;
  private final char[] ngram;
  private final double minProbability;

  /** The likelihood ratio of each n-gram at the current query position, summed over its paths. */
  private final Map<String, Double> likelihoodRatios = new HashMap<>();

  private QueryExpander(
      NGramType type,
      SegmentationLattice lattice,
      SymbolPredictor predictor,
      double minProbability) {
    this.minProbability = minProbability;
    this.type = type;
    this.lattice = lattice;
    this.predictor = predictor;
    bigramPrior = BigramPrior.of(type);
    ngram = new char[type.length()];
  }

  static List<WeightedTerm> expand(
      NGramType type, SegmentationLattice lattice, SymbolPredictor predictor) {
    return expand(type, lattice, predictor, MIN_PROBABILITY);
  }

  static List<WeightedTerm> expand(
      NGramType type,
      SegmentationLattice lattice,
      SymbolPredictor predictor,
      double minProbability) {
    return new QueryExpander(type, lattice, predictor, minProbability).expand();
  }

  private List<WeightedTerm> expand() {
    List<WeightedTerm> terms = new ArrayList<>();
    double expectedNotes = 0;
    int position = 0;
    for (int onset = 0; onset < lattice.onsetProbabilities().size(); onset++) {
      double startProbability = lattice.onsetProbabilities().get(onset);
      expectedNotes += startProbability;
      if (Math.round(expectedNotes - 1) > position) {
        emitTerms(position++, terms);
      }
      for (NoteHypothesis first : lattice.notes().get(onset)) {
        extendPath(
            first,
            0,
            0,
            startProbability * first.probability(),
            startProbability * first.probability());
      }
    }
    emitTerms(position, terms);
    return terms;
  }

  /** Turns the n-grams collected for a query position into weighted terms. */
  private void emitTerms(int position, List<WeightedTerm> terms) {
    likelihoodRatios.forEach(
        (symbols, ratio) -> {
          double weight = Math.log1p(ratio / RATIO_SCALE);
          if (weight >= MIN_WEIGHT) {
            terms.add(new WeightedTerm(type, symbols, position, weight));
          }
        });
    likelihoodRatios.clear();
  }

  /** Extends a path of {@code steps} symbols by every probable next note and symbol. */
  private void extendPath(
      NoteHypothesis note, int steps, double carrySemitones, double probability, double ratio) {
    if (steps == ngram.length) {
      likelihoodRatios.merge(new String(ngram), ratio, Double::sum);
      return;
    }
    char previous = steps == 0 ? BigramPrior.NO_CONTEXT : ngram[steps - 1];
    for (NoteHypothesis next : lattice.after(note)) {
      if (probability * next.probability() < minProbability) {
        continue;
      }
      List<SymbolHypothesis> hypotheses = predictor.predict(note, next, carrySemitones);
      double evidence = 0;
      for (SymbolHypothesis hypothesis : hypotheses) {
        evidence +=
            hypothesis.likelihood() * bigramPrior.probability(previous, hypothesis.symbol());
      }
      for (SymbolHypothesis hypothesis : hypotheses) {
        double gain = next.probability() * hypothesis.likelihood() / evidence;
        double pathProbability =
            probability * gain * bigramPrior.probability(previous, hypothesis.symbol());
        if (pathProbability >= minProbability) {
          ngram[steps] = hypothesis.symbol();
          extendPath(next, steps + 1, hypothesis.carrySemitones(), pathProbability, ratio * gain);
        }
      }
    }
  }
}
