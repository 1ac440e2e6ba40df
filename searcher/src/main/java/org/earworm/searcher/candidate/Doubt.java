package org.earworm.searcher.candidate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earworm.indexer.gram.Alphabet;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.contour.Step;

/**
 * How far a query's steps may lie from the song's. Errors follow logistic curves, whose scales
 * these are. A hum's were picked by how many right songs they keep among the candidates.
 *
 * @param perSemitone the share by which the doubt in an interval grows with each of its semitones
 */
record Doubt(double semitones, double perSemitone, double doublings) {
  static final Doubt HEARD = new Doubt(0.38, 0.06, 0.2);
  static final Doubt WRITTEN = new Doubt(0.12, 0, 0.11);

  private static final int REACH_SEMITONES = 3;
  private static final double MIN_PROBABILITY = 0.01;

  /** At this scale the levels of ratio are about equally likely. */
  private static final double NO_IDEA_DOUBLINGS = 0.65;

  /** The symbols that a step may have. */
  List<Reading> readings(Gram kind, Step step) {
    Map<Character, Double> symbols = new TreeMap<>();
    if (kind == Gram.RHYTHM) {
      for (int level = 0; level <= Alphabet.FINE_RATIOS.size(); level++) {
        symbols.put(Alphabet.ratio(level), ofLevel(level, Alphabet.FINE_RATIOS, step));
      }
    } else {
      int nearest = (int) Math.round(step.semitones());
      for (int interval = nearest - REACH_SEMITONES;
          interval <= nearest + REACH_SEMITONES;
          interval++) {
        for (int level = 0; level <= Alphabet.COARSE_RATIOS.size(); level++) {
          char symbol =
              kind == Gram.INTERVALS ? Alphabet.interval(interval) : Alphabet.step(interval, level);
          symbols.merge(
              symbol,
              ofInterval(interval, step) * ofLevel(level, Alphabet.COARSE_RATIOS, step),
              Double::sum);
        }
      }
    }
    return symbols.entrySet().stream()
        .filter(symbol -> symbol.getValue() >= MIN_PROBABILITY)
        .map(symbol -> new Reading(symbol.getKey().toString(), symbol.getValue()))
        .toList();
  }

  /** The symbols that a step may have if only its interval is known. */
  List<Reading> readingsInAnyRhythm(Gram kind, double interval) {
    return new Doubt(semitones, perSemitone, NO_IDEA_DOUBLINGS)
        .readings(kind, new Step(interval, 0));
  }

  private double ofInterval(int interval, Step step) {
    double scale = semitones * (1 + perSemitone * Math.abs(step.semitones()));
    double off = interval - step.semitones();
    return below(off + 0.5, scale) - below(off - 0.5, scale);
  }

  private double ofLevel(int level, List<Double> edges, Step step) {
    double belowTop =
        level == edges.size() ? 1 : below(edges.get(level) - step.doublings(), doublings);
    return belowTop - (level == 0 ? 0 : below(edges.get(level - 1) - step.doublings(), doublings));
  }

  private static double below(double limit, double scale) {
    return 1 / (1 + Math.exp(-limit / scale));
  }
}
