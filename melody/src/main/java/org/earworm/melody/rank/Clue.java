package org.earworm.melody.rank;

import java.util.List;
import java.util.Optional;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.ContourWarp;
import org.earworm.melody.align.Costs;
import org.earworm.melody.align.Kernel;
import org.earworm.melody.align.Parsons;
import org.earworm.melody.align.PlainKernel;
import org.earworm.melody.align.Probe;
import org.earworm.melody.align.Probes;
import org.earworm.melody.align.WrittenProbes;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;

/**
 * A query made ready for ranking.
 *
 * @param contour present for a recording
 */
public record Clue(Kind kind, Probe probe, Optional<ContourWarp> contour, Kernel kernel) {
  public static final int MIN_NOTES = 5;

  /** What a query tells of its tune. */
  public enum Kind {
    HEARD,
    NOTES,
    PITCHES,
    CONTOUR,
    RHYTHM
  }

  private Clue(Kind kind, Probe probe, Optional<ContourWarp> contour) {
    this(kind, probe, contour, new PlainKernel());
  }

  public static Clue heard(Performance performance) {
    requireNotes(performance.melody().size(), "Hum or play for longer; ten seconds is good.");
    return new Clue(
        Kind.HEARD,
        Probes.of(performance, Costs.FITTED),
        Optional.of(new ContourWarp(performance)));
  }

  public static Clue notes(Melody melody) {
    requireNotes(melody.size(), "Give more of the tune.");
    return new Clue(Kind.NOTES, WrittenProbes.ofNotes(melody), Optional.empty());
  }

  public static Clue pitches(Melody melody) {
    requireNotes(melody.size(), "Give more of the tune.");
    return new Clue(Kind.PITCHES, WrittenProbes.ofPitches(melody), Optional.empty());
  }

  /** A clue of notes or pitches, for a melody whose octaves are unknown. */
  public Clue inAnyOctave() {
    return new Clue(kind, WrittenProbes.inAnyOctave(probe), contour, kernel);
  }

  public static Clue contour(List<Direction> steps) {
    requireNotes(steps.size() + 1, "Give more letters; twenty is good.");
    if (steps.stream().allMatch(step -> step == Direction.UNSURE)) {
      throw new BadInputException(
          "Every letter is unsure. Give some of U (up), D (down) and R (repeat).");
    }
    return new Clue(Kind.CONTOUR, Parsons.probe(steps), Optional.empty());
  }

  public static Clue rhythm(Melody taps) {
    requireNotes(taps.size(), "Tap more of the tune; twenty taps is good.");
    return new Clue(Kind.RHYTHM, WrittenProbes.ofRhythm(taps), Optional.empty());
  }

  /** The same clue, to be aligned by a faster kernel. */
  public Clue on(Kernel faster) {
    return new Clue(kind, probe, contour, faster);
  }

  Aligner aligner() {
    return new Aligner(probe, kernel);
  }

  public boolean isPitched() {
    return kind != Kind.CONTOUR && kind != Kind.RHYTHM;
  }

  /** The points that a song would win by fitting the query exactly. */
  double perfectScore() {
    return probe.perfectScore() + contour.map(ContourWarp::perfectScore).orElse(0.0);
  }

  private static void requireNotes(int count, String advice) {
    if (count < MIN_NOTES) {
      throw new BadInputException(
          "A search needs at least " + MIN_NOTES + " notes, and this has " + count + ". " + advice);
    }
  }
}
