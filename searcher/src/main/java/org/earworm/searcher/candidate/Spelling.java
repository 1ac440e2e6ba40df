package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.align.Probe;

/** A query in one kind of gram: at each place, the grams that the song may have there. */
public final class Spelling {
  /** Less likely grams are not looked up. */
  private static final double MIN_PROBABILITY = 0.0015;

  private final Gram kind;
  private final float startVotes;
  private final List<Map<String, Double>> places = new ArrayList<>();

  Spelling(Gram kind, float startVotes) {
    this.kind = kind;
    this.startVotes = startVotes;
  }

  /**
   * Adds one version of the query.
   *
   * @param steps the readings of each of its steps
   * @param placeOfStep where each step lies, in a count that all versions share
   * @param share how likely this version is
   */
  void add(List<List<Reading>> steps, IntUnaryOperator placeOfStep, double share) {
    for (int first = 0; first + kind.length() <= Math.min(steps.size(), Probe.MAX_ROWS); first++) {
      int place = Math.min(Probe.MAX_ROWS, placeOfStep.applyAsInt(first));
      while (places.size() <= place) {
        places.add(new HashMap<>());
      }
      expand("", 1, steps.subList(first, first + kind.length()), share, places.get(place));
    }
  }

  private static void expand(
      String head,
      double probability,
      List<List<Reading>> steps,
      double share,
      Map<String, Double> grams) {
    if (head.length() == steps.size()) {
      grams.merge(head, share * probability, Double::sum);
      return;
    }
    for (Reading next : steps.get(head.length())) {
      if (probability * next.probability() >= MIN_PROBABILITY) {
        expand(head + next.symbols(), probability * next.probability(), steps, share, grams);
      }
    }
  }

  Gram kind() {
    return kind;
  }

  /** The votes that a line wins if the query fits its very start. */
  float startVotes() {
    return startVotes;
  }

  /** The readings at each place, likeliest first. */
  List<List<Reading>> grams() {
    return places.stream().map(Spelling::likeliestFirst).toList();
  }

  private static List<Reading> likeliestFirst(Map<String, Double> grams) {
    return grams.entrySet().stream()
        .filter(gram -> gram.getValue() >= MIN_PROBABILITY)
        .map(gram -> new Reading(gram.getKey(), gram.getValue()))
        .sorted(
            Comparator.comparingDouble(Reading::probability)
                .reversed()
                .thenComparing(Reading::symbols))
        .toList();
  }
}
