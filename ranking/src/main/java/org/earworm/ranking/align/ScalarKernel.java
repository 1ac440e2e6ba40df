package org.earworm.ranking.align;

/**
 * Computes the recurrence one cell at a time. It runs on any JVM, and is the reference for faster
 * kernels.
 */
public final class ScalarKernel implements AlignmentKernel {
  @Override
  public void open(
      AlignmentMove move,
      QueryProfile.StartCosts start,
      AlignmentTarget target,
      MatrixRow row,
      int end) {
    AlignmentTarget.NoteRuns notes = target.runs(1);
    for (int column = MARGIN; column < end; column++) {
      row.score()[column] =
          (short) (move.bonus() + (target.startBonus()[column] >> start.halvings()));
      row.key()[column] =
          (short) (start.anyKey() ? move.pitch().value() - notes.pitch()[column] : 0);
      row.tempo()[column] = (short) (move.length().value() - notes.length()[column]);
    }
  }

  @Override
  public void extend(
      AlignmentMove move, AlignmentTarget target, MatrixRow earlier, MatrixRow row, int end) {
    extend(move, target, earlier, row, MARGIN, end);
  }

  static void extend(
      AlignmentMove move,
      AlignmentTarget target,
      MatrixRow earlier,
      MatrixRow row,
      int start,
      int end) {
    if (move.classes().isPresent()) {
      extendByClass(move, target, earlier, row, start, end);
      return;
    }
    AlignmentTarget.NoteRuns runs = target.runs(move.notes());
    AlignmentMove.ValueScorer pitch = move.pitch();
    AlignmentMove.ValueScorer length = move.length();
    // Without the optimising compiler, as in a single command, these are not hoisted by themselves.
    short[] earlierScores = earlier.score();
    short[] scores = row.score();
    short[] runBonuses = runs.bonus();
    int notes = move.notes();
    int bonus = move.bonus();
    for (int column = start; column < end; column++) {
      int score = earlierScores[column - notes] + bonus + runBonuses[column];
      // Errors only cost, so most cells are settled before either is worked out.
      if (score <= scores[column]) {
        continue;
      }
      int key = earlier.key()[column - notes];
      int pitchError = pitch.error(pitch.value() - runs.pitch()[column] - key, 0);
      score -= pitch.cost(pitchError);
      if (score <= scores[column]) {
        continue;
      }
      int tempo = earlier.tempo()[column - notes];
      int lengthError =
          length.error(length.value() - runs.length()[column] - tempo, runs.slack()[column]);
      score -= length.cost(lengthError);
      if (score > scores[column]) {
        scores[column] = (short) score;
        row.key()[column] = (short) (key + pitch.drift(pitchError));
        row.tempo()[column] = (short) (tempo + length.drift(lengthError));
      }
    }
  }

  private static void extendByClass(
      AlignmentMove move,
      AlignmentTarget target,
      MatrixRow earlier,
      MatrixRow row,
      int start,
      int end) {
    AlignmentTarget.NoteRuns runs = target.runs(move.notes());
    AlignmentMove.ValueScorer length = move.length();
    int[] classCosts = move.classes().get().table();
    short[] earlierScores = earlier.score();
    short[] keys = earlier.key();
    short[] scores = row.score();
    short[] runBonuses = runs.bonus();
    short[] pitches = runs.pitch();
    int notes = move.notes();
    int bonus = move.bonus();
    for (int column = start; column < end; column++) {
      int key = keys[column - notes];
      int score =
          earlierScores[column - notes]
              + bonus
              + runBonuses[column]
              - classCosts[
                  (pitches[column] + key + PitchClassCosts.OCTAVE) / FixedPoint.PER_SEMITONE];
      if (score <= scores[column]) {
        continue;
      }
      int tempo = earlier.tempo()[column - notes];
      int lengthError =
          length.error(length.value() - runs.length()[column] - tempo, runs.slack()[column]);
      score -= length.cost(lengthError);
      if (score > scores[column]) {
        scores[column] = (short) score;
        row.key()[column] = (short) key;
        row.tempo()[column] = (short) (tempo + length.drift(lengthError));
      }
    }
  }

  @Override
  public void keepBest(MatrixRow row, short[] best, int end) {
    for (int column = MARGIN; column < end; column++) {
      best[column] = (short) Math.max(best[column], row.score()[column]);
    }
  }
}
