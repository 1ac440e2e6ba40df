package org.earworm.melody.align;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.PitchTrack;

/** Makes the probe of a performance: every reasonable way to cut it into notes. */
public final class Probes {
  /**
   * A stretch stands for one, two or three notes of a song only if it is at least this likely to be
   * a note. Less likely moves cost time and win nothing on real hums.
   */
  private static final double[] MIN_LIKELIHOOD = {0.04, 0.2, 0.5};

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
    return of(performance, costs, Probe.Start.HEARD);
  }

  static Probe of(Performance performance, Costs costs, Probe.Start start) {
    Probes probes = new Probes(performance, costs);
    List<List<Move>> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(Probe.MAX_ROWS, probes.onsets.size()); row++) {
      rows.add(probes.movesEndingIn(row));
    }
    return new Probe(rows, start, new NoteLayout(costs));
  }

  private List<Move> movesEndingIn(int row) {
    List<Move> moves = new ArrayList<>();
    double noneBetween = 1;
    for (int first = row; first >= 0 && noneBetween >= MIN_LIKELIHOOD[0]; first--) {
      double likelihood = probability(first) * noneBetween * probability(row + 1);
      if (first == row || likelihood >= MIN_LIKELIHOOD[0]) {
        Move move = move(first, row, noneBetween);
        moves.add(move);
        for (int notes = 2;
            notes <= Target.MAX_MOVE_NOTES && likelihood >= MIN_LIKELIHOOD[notes - 1];
            notes++) {
          moves.add(new Move(move.rows(), notes, move.bonus(), move.pitch(), move.length()));
        }
      }
      noneBetween *= 1 - probability(first);
    }
    return moves;
  }

  private Move move(int first, int last, double noneBetween) {
    float[] pitches = pitches(first, last);
    double sounding = PitchTrack.seconds(pitches.length);
    double strayApart = 0;
    for (int row = first; row <= last; row++) {
      strayApart += stray(pitches(row, row));
    }
    double bonus =
        costs.of(Cost.MATCH)
            + costs.of(Cost.MATCH_PER_SECOND) * sounding
            + costs.of(Cost.DOUBTFUL_ONSET) * Math.log(probability(first))
            + costs.of(Cost.SKIPPED_ONSET) * Math.log(noneBetween)
            - costs.of(Cost.UNEVEN_PITCH) * (stray(pitches) - strayApart);
    return new Move(
        last - first + 1,
        1,
        Units.bonus(bonus),
        pitch(first, pitches),
        length(first, last, sounding));
  }

  private Move.Measure pitch(int first, float[] sorted) {
    float median = median(sorted);
    double leap =
        first == 0
            ? 0
            : costs.of(Cost.LEAP_SLACK) * (median - median(pitches(first - 1, first - 1)));
    double seconds = PitchTrack.seconds(sorted.length);
    double weight = costs.of(Cost.PITCH) * byLength(seconds, Cost.PITCH_BY_LENGTH);
    return new Move.Measure(
        Units.pitch(median),
        slack(sorted[sorted.length * 4 / 5] - median, leap),
        slack(median - sorted[sorted.length / 5], -leap),
        Units.pitch(costs.of(Cost.PITCH_CAP)),
        Units.fraction(weight * Units.PER_POINT / Units.PER_SEMITONE),
        follow(first, costs.of(Cost.KEY_FOLLOW) * byLength(seconds, Cost.KEY_FOLLOW_BY_LENGTH)));
  }

  private short slack(double spreadSemitones, double leapSemitones) {
    return Units.pitch(
        costs.of(Cost.PITCH_TOLERANCE)
            + costs.of(Cost.PITCH_SLACK) * Math.min(2, spreadSemitones)
            + Math.max(0, Math.min(1, leapSemitones)));
  }

  private Move.Measure length(int first, int last, double soundingSeconds) {
    boolean ends = last + 1 == onsets.size();
    double seconds =
        ends
            ? soundingSeconds
            : PitchTrack.seconds(performance.frame(last + 1) - performance.frame(first));
    double pause = Math.pow(seconds / soundingSeconds, costs.of(Cost.PAUSE_SLACK));
    double tolerance = 1 + costs.of(Cost.RHYTHM_TOLERANCE) / seconds;
    double weight = costs.of(Cost.RHYTHM) * byLength(seconds, Cost.RHYTHM_BY_LENGTH);
    return new Move.Measure(
        Units.ratio(seconds),
        ends ? Units.doublings(LAST_NOTE_DOUBLINGS) : Units.ratio(tolerance),
        Units.ratio(pause * tolerance),
        Units.doublings(costs.of(Cost.RHYTHM_CAP)),
        Units.fraction(weight * Units.PER_POINT / Units.PER_DOUBLING),
        follow(first, costs.of(Cost.TEMPO_FOLLOW)));
  }

  /** A running key or tempo starts as the plain mean of the first few notes. */
  private static short follow(int onset, double share) {
    return Units.fraction(Math.min(1, Math.max(share, 1.0 / (onset + 1))));
  }

  private double byLength(double seconds, Cost power) {
    return Math.pow(Math.min(4, seconds / TYPICAL_SECONDS), costs.of(power));
  }

  private double stray(float[] sorted) {
    return PitchTrack.stray(sorted, costs.of(Cost.PITCH_CAP));
  }

  private static float median(float[] sorted) {
    return sorted[sorted.length / 2];
  }

  private float[] pitches(int firstOnset, int lastOnset) {
    return performance
        .pitch()
        .sortedPitches(performance.frame(firstOnset), performance.frame(lastOnset + 1));
  }

  private double probability(int onset) {
    return Math.min(MAX_PROBABILITY, onset < onsets.size() ? onsets.get(onset).probability() : 1);
  }
}
