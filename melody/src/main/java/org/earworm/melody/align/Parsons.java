package org.earworm.melody.align;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;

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
    return new Probe(rows, new Probe.Start(false, 0));
  }

  public static Target target(Melody song) {
    Target target = new Target(song.size());
    List<Direction> steps = Direction.of(song);
    for (int column = 0; column < song.size(); column++) {
      target.opening()[column] = Units.bonus(column == 0 ? 0 : -MID_SONG_POINTS);
      for (int notes = 1; notes <= Target.MAX_MOVE_NOTES; notes++) {
        if (notes > column) {
          target.runs(notes).bonus()[column] = Units.IMPOSSIBLE;
        } else {
          target.runs(notes).pitch()[column] = value(steps.get(column - 1));
        }
      }
    }
    return target;
  }

  private static Move.Measure measure(Direction step) {
    short weight = Units.fraction(WRONG_LETTER_POINTS * Units.PER_POINT / Units.PER_SEMITONE);
    return new Move.Measure(value(step), NONE, NONE, Units.pitch(1), weight, NONE);
  }

  private static short value(Direction step) {
    return Units.pitch(step == Direction.UP ? 1 : step == Direction.DOWN ? -1 : 0);
  }
}
