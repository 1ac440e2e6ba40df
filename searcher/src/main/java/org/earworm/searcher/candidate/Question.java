package org.earworm.searcher.candidate;

import java.util.List;
import java.util.function.Supplier;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.rank.Clue;
import org.earworm.searcher.align.Kernels;

/**
 * A tune made ready for each stage.
 *
 * @param ballot made only if the catalog is large enough to need it
 */
public record Question(Clue clue, Supplier<Ballot> ballot) {
  public Question {
    clue = clue.on(Kernels.fastest());
  }

  public static Question heard(Performance performance) {
    return new Question(Clue.heard(performance), () -> Ballots.ofHeard(performance, Doubt.HEARD));
  }

  public static Question notes(Melody melody) {
    return new Question(Clue.notes(melody), () -> Ballots.ofNotes(melody));
  }

  public static Question pitches(Melody melody) {
    return new Question(Clue.pitches(melody), () -> Ballots.ofPitches(melody));
  }

  /** A question of notes or pitches, for a melody whose octaves are unknown. */
  public Question inAnyOctave(Melody melody) {
    return new Question(clue.inAnyOctave(), () -> Ballots.ofPitchClasses(melody));
  }

  public static Question contour(List<Direction> steps) {
    return new Question(Clue.contour(steps), () -> Ballots.ofContour(steps));
  }

  public static Question rhythm(Melody taps) {
    return new Question(Clue.rhythm(taps), () -> Ballots.ofRhythm(taps));
  }
}
