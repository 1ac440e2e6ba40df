package org.earworm.melody.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.pack.PackedMelody;

/**
 * Aligns Parsons code. A column's "pitch" is the direction of the step into its note, so the same
 * recurrence serves, with no key to find and no rhythm to follow.
 */
public final class Parsons {
  // Set by hand: a right letter is about one nat of evidence, and one slip is not unlikely.
  private static final double MATCH_POINTS = 1.5;
  private static final double WRONG_LETTER_POINTS = 3.5;
  private static final double EXTRA_OR_MISSING_POINTS = 2.5;
  private static final double MID_SONG_POINTS = 0.25;

  private static final short NONE = 0;
  private static final Move.Measure IGNORED = new Move.Measure(NONE, NONE, NONE, NONE, NONE, NONE);

  private Parsons() {}

  /** The probe of the steps after the first note. */
  public static Probe probe(List<Direction> steps) {
    List<List<Move>> rows = new ArrayList<>();
    rows.add(List.of(new Move(1, 1, Units.bonus(MATCH_POINTS), IGNORED, IGNORED)));
    for (Direction step : steps.subList(0, Math.min(steps.size(), Probe.MAX_ROWS - 1))) {
      boolean unsure = step == Direction.UNSURE;
      Move.Measure letter = unsure ? IGNORED : measure(step);
      // An unsure letter is no evidence, but wins a trifle so that the match reaches over it.
      double points = unsure ? 0.1 : MATCH_POINTS;
      rows.add(
          List.of(
              new Move(1, 1, Units.bonus(points), letter, IGNORED),
              new Move(1, 2, Units.bonus(points - EXTRA_OR_MISSING_POINTS), letter, IGNORED),
              new Move(2, 1, Units.bonus(points - EXTRA_OR_MISSING_POINTS), letter, IGNORED)));
    }
    return new Probe(rows, new Probe.Start(false, 0), Parsons::layOut);
  }

  private static void layOut(PackedMelody song, Target target, int at) {
    int[] pitches = song.pitchesCents();
    short[] steps = target.runs(1).pitch();
    for (int note = 1; note < song.size(); note++) {
      int cents = pitches[note] - pitches[note - 1];
      // As Direction.of has it, but without a branch.
      int way = (Integer.signum(cents - 50) + Integer.signum(cents + 50)) / 2;
      steps[at + note] = (short) (way * Units.PER_SEMITONE);
    }
    for (int notes = 1; notes <= Target.MAX_MOVE_NOTES; notes++) {
      System.arraycopy(steps, at, target.runs(notes).pitch(), at, song.size());
      Arrays.fill(target.runs(notes).bonus(), at, at + song.size(), NONE);
    }
    Arrays.fill(target.opening(), at, at + song.size(), Units.bonus(-MID_SONG_POINTS));
    target.opening()[at] = 0;
    target.barMovesBefore(at);
  }

  private static Move.Measure measure(Direction step) {
    short weight = Units.fraction(WRONG_LETTER_POINTS * Units.PER_POINT / Units.PER_SEMITONE);
    return new Move.Measure(value(step), NONE, NONE, Units.pitch(1), weight, NONE);
  }

  private static short value(Direction step) {
    return Units.pitch(step == Direction.UP ? 1 : step == Direction.DOWN ? -1 : 0);
  }
}
