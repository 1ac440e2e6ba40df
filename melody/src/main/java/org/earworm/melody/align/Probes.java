package org.earworm.melody.align;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.PitchTrack;
/** Makes the probe of a performance: every reasonable way to cut it into notes. */
public final class Probes {
  /** One note may pass over this many onsets less one. */
  static final int MAX_MOVE_ROWS = 4;

  /** Moves that pay more than this for the onsets they pass over never win, so are not tried. */
  private static final double MAX_SKIP_POINTS = 4;

  private static final double TYPICAL_SECONDS = 0.25;
  private static final double MAX_PROBABILITY = 0.97;

  /** A recording may be cut off in its last note, which may therefore be this much too short. */
  private static final double LAST_NOTE_DOUBLINGS = 3;

  private final Performance performance;
  private final List<Onset> onsets;
  private final Costs costs;

  private Probes(Performance performance, Costs costs) {
    this.performance = performance;
    this.onsets = performance.onsets();
    this.costs = costs;
  }

  public static Probe of(Performance performance, Costs costs) {
    Probes probes = new Probes(performance, costs);
    List<List<Move>> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(Probe.MAX_ROWS, probes.onsets.size()); row++) {
      rows.add(probes.movesEndingIn(row));
    }
    return new Probe(rows, true);
  }

  private List<Move> movesEndingIn(int row) {
    List<Move> moves = new ArrayList<>();
    double skipped = 0;
    for (int first = row; first >= 0 && row - first < MAX_MOVE_ROWS; first--) {
      Move move = move(first, row, skipped);
      for (int notes = 1; notes <= Target.MAX_MOVE_NOTES; notes++) {
        if (notes == 1 || move.rows() + notes <= 4) {
          moves.add(new Move(move.rows(), notes, move.bonus(), move.pitch(), move.length()));
        }
      }
      skipped -= costs.of(Cost.SKIPPED_ONSET) * Math.log(1 - probability(first));
      if (skipped > MAX_SKIP_POINTS) {
        break;
      }
    }
    return moves;
  }

  private Move move(int first, int last, double skippedPoints) {
    boolean ends = last + 1 == onsets.size();
    int from = onsets.get(first).frame();
    int to = ends ? performance.pitch().frames() : onsets.get(last + 1).frame();
    float[] pitches = performance.pitch().sortedPitches(from, to);
    double sounding = PitchTrack.seconds(pitches.length);
    double bonus =
        costs.of(Cost.MATCH)
            + costs.of(Cost.MATCH_PER_SECOND) * sounding
            + costs.of(Cost.DOUBTFUL_ONSET) * Math.log(probability(first))
            - costs.of(Cost.UNEVEN_PITCH) * (stray(pitches) - strayApart(first, last, to))
            - skippedPoints;
    Move.Measure length = length(ends ? sounding : PitchTrack.seconds(to - from), sounding, ends);
    return new Move(last - first + 1, 1, Units.bonus(bonus), pitch(pitches), length);
  }

  private Move.Measure pitch(float[] sorted) {
    float median = sorted[sorted.length / 2];
    double slack = costs.of(Cost.PITCH_SLACK);
    double length = Math.min(4, PitchTrack.seconds(sorted.length) / TYPICAL_SECONDS);
    double weight = costs.of(Cost.PITCH) * Math.pow(length, costs.of(Cost.PITCH_BY_LENGTH));
    return new Move.Measure(
        Units.pitch(median),
        Units.pitch(slack * Math.min(2, sorted[sorted.length * 4 / 5] - median)),
        Units.pitch(slack * Math.min(2, median - sorted[sorted.length / 5])),
        Units.pitch(costs.of(Cost.PITCH_CAP)),
        Units.fraction(weight * Units.PER_POINT / Units.PER_SEMITONE),
        Units.fraction(costs.of(Cost.KEY_FOLLOW)));
  }

  private Move.Measure length(double seconds, double soundingSeconds, boolean ends) {
    double pause = Math.pow(seconds / soundingSeconds, costs.of(Cost.PAUSE_SLACK));
    return new Move.Measure(
        Units.ratio(seconds),
        Units.doublings(ends ? LAST_NOTE_DOUBLINGS : 0),
        Units.ratio(pause),
        Units.doublings(costs.of(Cost.RHYTHM_CAP)),
        Units.fraction(costs.of(Cost.RHYTHM) * Units.PER_POINT / Units.PER_DOUBLING),
        Units.fraction(costs.of(Cost.TEMPO_FOLLOW)));
  }

  /** How far pitches stray from their median, in semitone-seconds. */
  private double stray(float[] sorted) {
    double sum = 0;
    for (float pitch : sorted) {
      sum += Math.min(costs.of(Cost.PITCH_CAP), Math.abs(pitch - sorted[sorted.length / 2]));
    }
    return sum / PitchTrack.FRAMES_PER_SECOND;
  }

  /** How far they stray when every onset starts a note. */
  private double strayApart(int first, int last, int endFrame) {
    double sum = 0;
    for (int row = first; row <= last; row++) {
      int to = row < last ? onsets.get(row + 1).frame() : endFrame;
      sum += stray(performance.pitch().sortedPitches(onsets.get(row).frame(), to));
    }
    return sum;
  }

  private double probability(int onset) {
    return Math.min(MAX_PROBABILITY, onsets.get(onset).probability());
  }
}
