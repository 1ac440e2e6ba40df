package org.earworm.ranking.align;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;

/**
 * Builds the {@link QueryProfile} of an audio query, with a move for every plausible way to segment
 * it into notes.
 */
public final class AudioProfiles {
  /**
   * The minimum probability that a segment is one note, for it to match one, two or three song
   * notes. Less likely moves cost time and gain nothing on real hums.
   */
  private static final double[] MIN_LIKELIHOOD = {0.04, 0.2, 0.5};

  private static final double TYPICAL_SECONDS = 0.25;
  private static final double MAX_PROBABILITY = 0.97;

  /** How much too short a note may be if it is followed by a long pause, or by the end. */
  private static final double OPEN_ENDED_DOUBLINGS = 3;

  private final PitchAndOnsets performance;
  private final List<Onset> onsets;
  private final AlignmentCosts costs;

  private AudioProfiles(PitchAndOnsets performance, AlignmentCosts costs) {
    this.performance = performance;
    this.onsets = performance.onsets();
    this.costs = costs;
  }

  public static QueryProfile of(PitchAndOnsets performance, AlignmentCosts costs) {
    return of(performance, costs, QueryProfile.StartCosts.AUDIO);
  }

  static QueryProfile of(
      PitchAndOnsets performance, AlignmentCosts costs, QueryProfile.StartCosts start) {
    AudioProfiles builder = new AudioProfiles(performance, costs);
    List<List<AlignmentMove>> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(QueryProfile.MAX_ROWS, builder.onsets.size()); row++) {
      rows.add(builder.movesEndingIn(row));
    }
    return new QueryProfile(rows, start, new NoteTargetEncoder(costs));
  }

  private List<AlignmentMove> movesEndingIn(int row) {
    List<AlignmentMove> moves = new ArrayList<>();
    double noOnsetBetween = 1;
    for (int first = row; first >= 0 && noOnsetBetween >= MIN_LIKELIHOOD[0]; first--) {
      double likelihood = onsetProbability(first) * noOnsetBetween * onsetProbability(row + 1);
      if (first == row || likelihood >= MIN_LIKELIHOOD[0]) {
        AlignmentMove move = move(first, row, noOnsetBetween);
        moves.add(move);
        for (int notes = 2;
            notes <= AlignmentTarget.MAX_MOVE_NOTES && likelihood >= MIN_LIKELIHOOD[notes - 1];
            notes++) {
          moves.add(
              new AlignmentMove(move.rows(), notes, move.bonus(), move.pitch(), move.length()));
        }
      }
      noOnsetBetween *= 1 - onsetProbability(first);
    }
    return moves;
  }

  private AlignmentMove move(int first, int last, double noOnsetBetween) {
    float[] pitches = sortedPitches(first, last);
    double voicedSeconds = PitchTrack.seconds(pitches.length);
    double separateDeviation = 0;
    for (int row = first; row <= last; row++) {
      separateDeviation += deviation(sortedPitches(row, row));
    }
    double bonus =
        costs.of(CostParameter.MATCH)
            + costs.of(CostParameter.MATCH_PER_SECOND) * voicedSeconds
            + costs.of(CostParameter.DOUBTFUL_ONSET) * Math.log(onsetProbability(first))
            + costs.of(CostParameter.SKIPPED_ONSET) * Math.log(noOnsetBetween)
            - costs.of(CostParameter.UNEVEN_PITCH) * (deviation(pitches) - separateDeviation);
    return new AlignmentMove(
        last - first + 1,
        1,
        FixedPoint.bonus(bonus),
        pitchScorer(first, pitches),
        lengthScorer(first, last, voicedSeconds));
  }

  private AlignmentMove.ValueScorer pitchScorer(int first, float[] sorted) {
    float median = median(sorted);
    double leap =
        first == 0
            ? 0
            : costs.of(CostParameter.LEAP_SLACK)
                * (median - median(sortedPitches(first - 1, first - 1)));
    double seconds = PitchTrack.seconds(sorted.length);
    double weight =
        costs.of(CostParameter.PITCH) * lengthFactor(seconds, CostParameter.PITCH_BY_LENGTH);
    return new AlignmentMove.ValueScorer(
        FixedPoint.pitch(median),
        pitchTolerance(sorted[sorted.length * 4 / 5] - median, leap),
        pitchTolerance(median - sorted[sorted.length / 5], -leap),
        FixedPoint.pitch(costs.of(CostParameter.PITCH_CAP)),
        FixedPoint.fraction(weight * FixedPoint.PER_POINT / FixedPoint.PER_SEMITONE),
        adaptRate(
            first,
            costs.of(CostParameter.KEY_FOLLOW)
                * lengthFactor(seconds, CostParameter.KEY_FOLLOW_BY_LENGTH)));
  }

  private short pitchTolerance(double spreadSemitones, double leapSemitones) {
    return FixedPoint.pitch(
        costs.of(CostParameter.PITCH_TOLERANCE)
            + costs.of(CostParameter.PITCH_SLACK) * Math.min(2, spreadSemitones)
            + Math.max(0, Math.min(1, leapSemitones)));
  }

  private AlignmentMove.ValueScorer lengthScorer(int first, int last, double voicedSeconds) {
    double untilNext =
        PitchTrack.seconds(performance.onsetFrame(last + 1) - performance.onsetFrame(first));
    boolean isOpenEnded = performance.isOpenEnded(last);
    double seconds = isOpenEnded ? voicedSeconds : untilNext;
    double pause = Math.pow(seconds / voicedSeconds, costs.of(CostParameter.PAUSE_SLACK));
    double tolerance = 1 + costs.of(CostParameter.RHYTHM_TOLERANCE) / seconds;
    double weight =
        costs.of(CostParameter.RHYTHM) * lengthFactor(seconds, CostParameter.RHYTHM_BY_LENGTH);
    return new AlignmentMove.ValueScorer(
        FixedPoint.logRatio(seconds),
        isOpenEnded ? FixedPoint.doublings(OPEN_ENDED_DOUBLINGS) : FixedPoint.logRatio(tolerance),
        FixedPoint.logRatio(pause * tolerance),
        FixedPoint.doublings(costs.of(CostParameter.RHYTHM_CAP)),
        FixedPoint.fraction(weight * FixedPoint.PER_POINT / FixedPoint.PER_DOUBLING),
        adaptRate(first, costs.of(CostParameter.TEMPO_FOLLOW)));
  }

  /**
   * Returns the rate at which the running key or tempo adapts. It is higher for the first few
   * notes, so that the offset starts as their plain mean.
   */
  private static short adaptRate(int onset, double rate) {
    return FixedPoint.fraction(Math.min(1, Math.max(rate, 1.0 / (onset + 1))));
  }

  /** Returns a factor that grows as a power of a note's length relative to a typical note. */
  private double lengthFactor(double seconds, CostParameter exponent) {
    return Math.pow(Math.min(4, seconds / TYPICAL_SECONDS), costs.of(exponent));
  }

  private double deviation(float[] sorted) {
    return PitchTrack.deviation(sorted, costs.of(CostParameter.PITCH_CAP));
  }

  private static float median(float[] sorted) {
    return sorted[sorted.length / 2];
  }

  private float[] sortedPitches(int firstOnset, int lastOnset) {
    return performance
        .pitch()
        .sortedPitches(performance.onsetFrame(firstOnset), performance.onsetFrame(lastOnset + 1));
  }

  private double onsetProbability(int onset) {
    return Math.min(MAX_PROBABILITY, onset < onsets.size() ? onsets.get(onset).probability() : 1);
  }
}
