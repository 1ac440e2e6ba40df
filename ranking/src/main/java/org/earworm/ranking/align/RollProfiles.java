package org.earworm.ranking.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.numeric.Floats;

/**
 * Builds the {@link QueryProfile} of music with several parts. A song's note may match any pitch
 * that sounds, in any octave, and earns the log-likelihood ratio of its pitch class against chance.
 * The costs were chosen on the development data.
 */
public final class RollProfiles {
  /** Sets every cost that is used, so that a refit on hums leaves these alone. */
  private static final AlignmentCosts COSTS =
      AlignmentCosts.FITTED
          .with(CostParameter.MATCH, 0.3)
          .with(CostParameter.PITCH_BY_LENGTH, 0.15)
          .with(CostParameter.RHYTHM, 2)
          .with(CostParameter.RHYTHM_TOLERANCE, 0.02)
          .with(CostParameter.RHYTHM_CAP, 2.2)
          .with(CostParameter.TEMPO_FOLLOW, 0.33)
          .with(CostParameter.LONG_NOTE, 3.645)
          .with(CostParameter.LONG_NOTE_SLACK, 0.7)
          .with(CostParameter.SKIPPED_ONSET, 0.45)
          .with(CostParameter.DOUBTFUL_ONSET, 0.4)
          .with(CostParameter.MISSED_NOTE, 0.7)
          .with(CostParameter.MISSED_PITCH, 1.5)
          .with(CostParameter.MISSED_LENGTH, 0.2)
          .with(CostParameter.MID_PHRASE, 0)
          .with(CostParameter.MID_SONG, 0);

  /** The share of a song's notes that are played otherwise, or misheard. */
  private static final double OUTLIER_SHARE = 0.11;

  /**
   * The least probability that a span is one note, for it to match one, two or three of the song's.
   */
  private static final double[] MIN_LIKELIHOOD = {0.03, 0.3, 0.9};

  private static final int MAX_MOVE_ROWS = 10;
  private static final double TYPICAL_SECONDS = 0.2;

  private static final double MAX_PROBABILITY = 0.97;
  private static final double OPEN_ENDED_DOUBLINGS = 3;
  private static final short NONE = 0;

  private final NoteLattice lattice;

  /**
   * The support for each class by chance: between its own mean, which a drone raises, and that of
   * all.
   */
  private final float[] chance = new float[NoteLattice.CLASSES];

  private RollProfiles(NoteLattice lattice) {
    this.lattice = lattice;
    int onsets = lattice.onsets().size();
    for (int onset = 0; onset < onsets; onset++) {
      Floats.addTo(chance, NoteLattice.byClass(lattice.support(onset, onset + 1)));
    }
    float mean = Floats.sum(chance) / chance.length;

    for (int pitchClass = 0; pitchClass < chance.length; pitchClass++) {
      chance[pitchClass] = (float) ((chance[pitchClass] + mean) / 2 / onsets + 1e-6);
    }
  }

  public static QueryProfile of(NoteLattice lattice) {
    RollProfiles builder = new RollProfiles(lattice);
    List<List<AlignmentMove>> rows = new ArrayList<>();
    for (int row = 0; row < lattice.onsets().size(); row++) {
      rows.add(builder.movesEndingIn(row));
    }
    return new QueryProfile(
        rows, QueryProfile.StartCosts.SYMBOLIC, new NoteTargetEncoder(COSTS, true));
  }

  private List<AlignmentMove> movesEndingIn(int row) {
    List<AlignmentMove> moves = new ArrayList<>();
    double noOnsetBetween = 1;
    for (int first = row;
        first >= 0
            && row - first < MAX_MOVE_ROWS
            && (first >= row - 1 || noOnsetBetween >= MIN_LIKELIHOOD[0]);
        first--) {
      AlignmentMove move = move(first, row + 1, noOnsetBetween);
      moves.add(move);
      for (int notes = 2;
          notes <= AlignmentTarget.MAX_MOVE_NOTES && noOnsetBetween >= MIN_LIKELIHOOD[notes - 1];
          notes++) {
        moves.add(
            new AlignmentMove(
                move.rows(), notes, move.bonus(), move.pitch(), move.length(), move.classes()));
      }
      noOnsetBetween *= 1 - probability(first);
    }
    return moves;
  }

  private double probability(int onset) {
    return Math.min(MAX_PROBABILITY, lattice.onsets().get(onset).probability());
  }

  private AlignmentMove move(int from, int to, double noOnsetBetween) {
    double seconds = Math.max(0.02, lattice.onsetSeconds(to) - lattice.onsetSeconds(from));
    float[] points = NoteLattice.byClass(lattice.support(from, to));

    double weight =
        Math.pow(Math.min(3, seconds / TYPICAL_SECONDS), COSTS.of(CostParameter.PITCH_BY_LENGTH));
    for (int pitchClass = 0; pitchClass < points.length; pitchClass++) {
      points[pitchClass] =
          (float)
              (weight
                  * Math.log(
                      OUTLIER_SHARE
                          + (1 - OUTLIER_SHARE) * points[pitchClass] / chance[pitchClass]));
    }
    int[] likeliest = Floats.highest(points, PitchClassCosts.LIKELY + 2);
    float best = points[likeliest[0]];
    short[] classes = new short[PitchClassCosts.LIKELY];
    short[] costs = new short[PitchClassCosts.LIKELY];
    for (int rank = 0; rank < classes.length; rank++) {
      classes[rank] = FixedPoint.pitch(likeliest[rank]);
      costs[rank] = (short) Math.round(FixedPoint.PER_POINT * (best - points[likeliest[rank]]));
    }
    short otherCost =
        (short) Math.round(FixedPoint.PER_POINT * (best - points[likeliest[likeliest.length - 1]]));
    double bonus =
        best
            + COSTS.of(CostParameter.MATCH)
            + COSTS.of(CostParameter.DOUBTFUL_ONSET) * Math.log(probability(from))
            + COSTS.of(CostParameter.SKIPPED_ONSET) * Math.log(noOnsetBetween);
    return new AlignmentMove(
        to - from,
        1,
        FixedPoint.bonus(bonus),
        new AlignmentMove.ValueScorer(classes[0], NONE, NONE, NONE, NONE, NONE),
        lengthScorer(from, to, seconds),
        Optional.of(new PitchClassCosts(classes, costs, otherCost)));
  }

  private AlignmentMove.ValueScorer lengthScorer(int from, int to, double seconds) {
    short tolerance = FixedPoint.logRatio(1 + COSTS.of(CostParameter.RHYTHM_TOLERANCE) / seconds);
    return new AlignmentMove.ValueScorer(
        FixedPoint.logRatio(seconds),
        to == lattice.onsets().size() ? FixedPoint.doublings(OPEN_ENDED_DOUBLINGS) : tolerance,
        tolerance,
        FixedPoint.doublings(COSTS.of(CostParameter.RHYTHM_CAP)),
        FixedPoint.fraction(
            COSTS.of(CostParameter.RHYTHM) * FixedPoint.PER_POINT / FixedPoint.PER_DOUBLING),
        FixedPoint.fraction(Math.max(COSTS.of(CostParameter.TEMPO_FOLLOW), 1.0 / (from + 1))));
  }
}
