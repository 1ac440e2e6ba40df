package org.earworm.searcher.rank;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.align.ContourWarp;
import org.earworm.melody.align.Costs;
import org.earworm.melody.align.Parsons;
import org.earworm.melody.align.Probe;
import org.earworm.melody.align.Probes;
import org.earworm.melody.align.WrittenProbes;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;
import org.earworm.searcher.candidate.Ballot;
import org.earworm.searcher.candidate.Ballots;
import org.earworm.searcher.candidate.Doubt;

/**
 * A query made ready for each stage.
 *
 * @param ballot made only if the catalog is large enough to need it
 * @param contour present for a recording
 */
public record Clue(Kind kind, Supplier<Ballot> ballot, Probe probe, Optional<ContourWarp> contour) {
  private static final int MIN_NOTES = 5;

  /** What a query tells of its tune. */
  public enum Kind {
    HEARD,
    NOTES,
    PITCHES,
    CONTOUR,
    RHYTHM
  }

  public static Clue heard(Performance performance) {
    requireNotes(performance.melody().size(), "Hum or play for longer; ten seconds is good.");
    return new Clue(
        Kind.HEARD,
        () -> Ballots.ofHeard(performance, Doubt.HEARD),
        Probes.of(performance, Costs.FITTED),
        Optional.of(new ContourWarp(performance)));
  }

  public static Clue notes(Melody melody) {
    requireNotes(melody.size(), "Give more of the tune.");
    return new Clue(
        Kind.NOTES, () -> Ballots.ofNotes(melody), WrittenProbes.ofNotes(melody), Optional.empty());
  }

  public static Clue pitches(Melody melody) {
    requireNotes(melody.size(), "Give more of the tune.");
    return new Clue(
        Kind.PITCHES,
        () -> Ballots.ofPitches(melody),
        WrittenProbes.ofPitches(melody),
        Optional.empty());
  }

  /** A clue of notes or pitches, for a melody whose octaves are unknown. */
  public Clue inAnyOctave(Melody melody) {
    return new Clue(
        kind, () -> Ballots.ofPitchClasses(melody), WrittenProbes.inAnyOctave(probe), contour);
  }

  public static Clue contour(List<Direction> steps) {
    requireNotes(steps.size() + 1, "Give more letters; twenty is good.");
    if (steps.stream().allMatch(step -> step == Direction.UNSURE)) {
      throw new BadInputException(
          "Every letter is unsure. Give some of U (up), D (down) and R (repeat).");
    }
    return new Clue(
        Kind.CONTOUR, () -> Ballots.ofContour(steps), Parsons.probe(steps), Optional.empty());
  }

  public static Clue rhythm(Melody taps) {
    requireNotes(taps.size(), "Tap more of the tune; twenty taps is good.");
    return new Clue(
        Kind.RHYTHM, () -> Ballots.ofRhythm(taps), WrittenProbes.ofRhythm(taps), Optional.empty());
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
