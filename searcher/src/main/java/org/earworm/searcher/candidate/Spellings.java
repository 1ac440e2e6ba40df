package org.earworm.searcher.candidate;

import org.earworm.indexer.gram.Alphabet;
import java.util.ArrayList;
import org.earworm.melody.contour.Direction;
import org.earworm.indexer.gram.Gram;
import java.util.List;
import java.util.Map;
import org.earworm.melody.Melody;
import org.earworm.melody.align.Probe;
import org.earworm.melody.contour.Step;
import java.util.TreeMap;

import org.earworm.searcher.candidate.Spelling.Reading;

/** Spells each kind of query. Its errors are taken to follow logistic curves. */
public final class Spellings {
  /** The scales of those curves. A hum's were picked by how many right songs they keep. */
  private record Doubt(double semitones, double doublings) {}

  public static double DS = 0.4, DD = 0.25;
  private static final Doubt WRITTEN = new Doubt(0.12, 0.12);
  private static final Doubt TAPPED = new Doubt(0, 0.1);
  private static final Doubt NO_RHYTHM = new Doubt(WRITTEN.semitones(), 0.65);

  private static final double MIN_PROBABILITY = 0.01;
  private static final List<Gram> PITCHED = List.of(Gram.STEPS, Gram.MOVES, Gram.INTERVALS);

  private Spellings() {}

  public static List<Spelling> ofHeard(Melody melody) {
    return of(melody, PITCHED, new Doubt(DS, DD));
  }

  public static List<Spelling> ofNotes(Melody melody) {
    return of(melody, PITCHED, WRITTEN);
  }

  public static List<Spelling> ofPitches(Melody melody) {
    return of(melody, List.of(Gram.STEPS, Gram.INTERVALS), NO_RHYTHM);
  }

  public static List<Spelling> ofRhythm(Melody melody) {
    return of(melody, List.of(Gram.RHYTHM), TAPPED);
  }

  public static List<Spelling> ofContour(List<Direction> directions) {
    List<List<Reading>> steps = new ArrayList<>();
    for (Direction direction : directions.subList(0, Math.min(directions.size(), Probe.MAX_ROWS))) {
      steps.add(letters(direction));
    }
    while (steps.size() < Gram.CONTOUR.length()) {
      steps.add(letters(Direction.UNSURE));
    }
    return List.of(new Spelling(Gram.CONTOUR, steps));
  }

  private static List<Reading> letters(Direction direction) {
    List<Direction> meant = direction == Direction.UNSURE ? List.of(Direction.UP, Direction.DOWN, Direction.REPEAT) : List.of(direction);
    return meant.stream().map(each -> new Reading(String.valueOf(each.letter()), 1.0 / meant.size())).toList();
  }

  private static List<Spelling> of(Melody melody, List<Gram> kinds, Doubt doubt) {
    List<Spelling> spellings = new ArrayList<>();
    for (Gram kind : kinds) {
      List<Step> all = kind.steps(melody);
      List<List<Reading>> steps = new ArrayList<>();
      for (int i = 0; i < Math.min(all.size(), Probe.MAX_ROWS); i++) {
        // Nothing says how long the last note would have been.
        steps.add(i + 1 < all.size() ? readings(kind, all.get(i), doubt) : readings(kind, new Step(all.get(i).semitones(), 0), new Doubt(doubt.semitones(), NO_RHYTHM.doublings())));
      }
      while (kind == Gram.RHYTHM && steps.size() < kind.length()) {
        steps.add(readings(kind, new Step(0, 0), NO_RHYTHM));
      }
      spellings.add(new Spelling(kind, steps));
    }
    return spellings;
  }

  private static List<Reading> readings(Gram kind, Step step, Doubt doubt) {
    Map<Character, Double> symbols = new TreeMap<>();
    if (kind == Gram.RHYTHM) {
      for (int level = 0; level <= Alphabet.FINE_RATIOS.size(); level++) {
        symbols.put(Alphabet.ratio(level), levelProbability(level, Alphabet.FINE_RATIOS, step, doubt));
      }
    } else {
      int nearest = (int) Math.round(step.semitones());
      for (int semitones = nearest - 2; semitones <= nearest + 2; semitones++) {
        double off = semitones - step.semitones();
        double probability = below(off + 0.5, doubt.semitones()) - below(off - 0.5, doubt.semitones());
        for (int level = 0; level <= Alphabet.COARSE_RATIOS.size(); level++) {
          char symbol = kind == Gram.INTERVALS ? Alphabet.interval(semitones) : Alphabet.step(semitones, level);
          symbols.merge(symbol, probability * levelProbability(level, Alphabet.COARSE_RATIOS, step, doubt), Double::sum);
        }
      }
    }
    return symbols.entrySet().stream()
        .filter(symbol -> symbol.getValue() >= MIN_PROBABILITY)
        .map(symbol -> new Reading(symbol.getKey().toString(), symbol.getValue()))
        .toList();
  }

  private static double levelProbability(int level, List<Double> edges, Step step, Doubt doubt) {
    double belowTop = level == edges.size() ? 1 : below(edges.get(level) - step.doublings(), doubt.doublings());
    return belowTop - (level == 0 ? 0 : below(edges.get(level - 1) - step.doublings(), doubt.doublings()));
  }

  /** The probability that an error of this scale is below a limit. */
  private static double below(double limit, double scale) {
    return 1 / (1 + Math.exp(-limit / scale));
  }
}
