package org.earworm.ranking.simd;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.earworm.ranking.align.AlignmentKernel;
import org.earworm.ranking.align.AlignmentMove;
import org.earworm.ranking.align.AlignmentTarget;
import org.earworm.ranking.align.FixedPoint;
import org.earworm.ranking.align.MatrixRow;
import org.earworm.ranking.align.PitchClassCosts;
import org.earworm.ranking.align.QueryProfile;
import org.earworm.ranking.align.ScalarKernel;

/**
 * Computes {@link ScalarKernel}'s recurrence with the Vector API. Never pass a vector to a helper
 * method: in methods this large, the JIT compiler inlines only the Vector API's own calls, and a
 * vector that crosses any other call is allocated on the heap, which is slower than scalar code.
 */
final class VectorKernel implements AlignmentKernel {
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() <= MARGIN
          ? ShortVector.SPECIES_PREFERRED
          : ShortVector.SPECIES_512;

  /**
   * Each vector is cast to this class before it is stored. Without that, Java 17's compiler guesses
   * the class from a profile, and in some runs it stores lane by lane, which is six times slower.
   */
  private static final Class<? extends ShortVector> EXACT_CLASS =
      SHORTS.vectorType().asSubclass(ShortVector.class);

  private static final int LANES = SHORTS.length();
  private static final int BITS = FixedPoint.FRACTION_BITS;

  /** Returns whether the CPU has vectors that the JIT compiler can use. */
  static boolean isWorthwhile() {
    return LANES >= 8;
  }

  @Override
  public void open(
      AlignmentMove move,
      QueryProfile.StartCosts start,
      AlignmentTarget target,
      MatrixRow row,
      int end) {
    AlignmentTarget.NoteRuns notes = target.runs(1);
    ShortVector bonus = broadcast(SHORTS, move.bonus());
    ShortVector pitch = broadcast(SHORTS, move.pitch().value());
    ShortVector length = broadcast(SHORTS, move.length().value());
    ShortVector keyMask = broadcast(SHORTS, (short) (start.anyKey() ? -1 : 0));
    for (int column = MARGIN; column < end; column += LANES) {
      ShortVector score =
          fromArray(SHORTS, target.startBonus(), column)
              .lanewise(ASHR, start.halvings())
              .add(bonus);
      ShortVector key = pitch.sub(fromArray(SHORTS, notes.pitch(), column)).and(keyMask);
      ShortVector tempo = length.sub(fromArray(SHORTS, notes.length(), column));
      EXACT_CLASS.cast(score).intoArray(row.score(), column);
      EXACT_CLASS.cast(key).intoArray(row.key(), column);
      EXACT_CLASS.cast(tempo).intoArray(row.tempo(), column);
    }
  }

  @Override
  public void extend(
      AlignmentMove move, AlignmentTarget target, MatrixRow earlier, MatrixRow row, int end) {
    if (move.classes().isPresent()) {
      extendByClass(move, target, earlier, row, end);
    } else {
      extendByPitch(move, target, earlier, row, end);
    }
  }

  private static void extendByPitch(
      AlignmentMove move, AlignmentTarget target, MatrixRow earlier, MatrixRow row, int end) {
    int noteCount = move.notes();
    AlignmentTarget.NoteRuns runs = target.runs(noteCount);
    AlignmentMove.ValueScorer pitch = move.pitch();
    AlignmentMove.ValueScorer length = move.length();
    ShortVector bonus = broadcast(SHORTS, move.bonus());
    ShortVector half = broadcast(SHORTS, (short) (1 << (BITS - 1)));
    ShortVector pitchValue = broadcast(SHORTS, pitch.value());
    ShortVector pitchAbove = broadcast(SHORTS, pitch.toleranceAbove());
    ShortVector pitchBelow = broadcast(SHORTS, (short) -pitch.toleranceBelow());
    ShortVector pitchCap = broadcast(SHORTS, pitch.cap());
    ShortVector pitchFloor = broadcast(SHORTS, (short) -pitch.cap());
    ShortVector pitchWeight = broadcast(SHORTS, pitch.weight());
    ShortVector pitchRate = broadcast(SHORTS, pitch.adaptRate());
    ShortVector lengthValue = broadcast(SHORTS, length.value());
    ShortVector lengthAbove = broadcast(SHORTS, length.toleranceAbove());
    ShortVector lengthBelow = broadcast(SHORTS, (short) -length.toleranceBelow());
    ShortVector lengthCap = broadcast(SHORTS, length.cap());
    ShortVector lengthFloor = broadcast(SHORTS, (short) -length.cap());
    ShortVector lengthWeight = broadcast(SHORTS, length.weight());
    ShortVector lengthRate = broadcast(SHORTS, length.adaptRate());
    for (int column = MARGIN; column < end; column += LANES) {
      ShortVector key = fromArray(SHORTS, earlier.key(), column - noteCount);
      ShortVector pitchError = pitchValue.sub(fromArray(SHORTS, runs.pitch(), column)).sub(key);
      pitchError =
          pitchError.sub(pitchError.min(pitchAbove).max(pitchBelow)).min(pitchCap).max(pitchFloor);

      ShortVector tempo = fromArray(SHORTS, earlier.tempo(), column - noteCount);
      ShortVector belowWithSlack = lengthBelow.sub(fromArray(SHORTS, runs.slack(), column));
      ShortVector lengthError =
          lengthValue.sub(fromArray(SHORTS, runs.length(), column)).sub(tempo);
      lengthError =
          lengthError
              .sub(lengthError.min(lengthAbove).max(belowWithSlack))
              .min(lengthCap)
              .max(lengthFloor);

      ShortVector score =
          fromArray(SHORTS, earlier.score(), column - noteCount)
              .add(bonus)
              .add(fromArray(SHORTS, runs.bonus(), column))
              .sub(pitchError.abs().mul(pitchWeight).lanewise(ASHR, BITS))
              .sub(lengthError.abs().mul(lengthWeight).lanewise(ASHR, BITS));
      key = key.add(pitchError.mul(pitchRate).add(half).lanewise(ASHR, BITS));
      tempo = tempo.add(lengthError.mul(lengthRate).add(half).lanewise(ASHR, BITS));

      ShortVector current = fromArray(SHORTS, row.score(), column);
      VectorMask<Short> improved = current.lt(score);
      key = fromArray(SHORTS, row.key(), column).blend(key, improved);
      tempo = fromArray(SHORTS, row.tempo(), column).blend(tempo, improved);
      EXACT_CLASS.cast(current.max(score)).intoArray(row.score(), column);
      EXACT_CLASS.cast(key).intoArray(row.key(), column);
      EXACT_CLASS.cast(tempo).intoArray(row.tempo(), column);
    }
  }

  private static void extendByClass(
      AlignmentMove move, AlignmentTarget target, MatrixRow earlier, MatrixRow row, int end) {
    int noteCount = move.notes();
    AlignmentTarget.NoteRuns runs = target.runs(noteCount);
    PitchClassCosts classes = move.classes().get();
    AlignmentMove.ValueScorer length = move.length();
    ShortVector half = broadcast(SHORTS, (short) (1 << (BITS - 1)));
    ShortVector octave = broadcast(SHORTS, (short) PitchClassCosts.OCTAVE);
    ShortVector first = broadcast(SHORTS, classes.classes()[0]);
    ShortVector second = broadcast(SHORTS, classes.classes()[1]);
    ShortVector third = broadcast(SHORTS, classes.classes()[2]);
    ShortVector fourth = broadcast(SHORTS, classes.classes()[3]);
    ShortVector firstBonus = broadcast(SHORTS, (short) (move.bonus() - classes.costs()[0]));
    ShortVector secondBonus = broadcast(SHORTS, (short) (move.bonus() - classes.costs()[1]));
    ShortVector thirdBonus = broadcast(SHORTS, (short) (move.bonus() - classes.costs()[2]));
    ShortVector fourthBonus = broadcast(SHORTS, (short) (move.bonus() - classes.costs()[3]));
    ShortVector otherBonus = broadcast(SHORTS, (short) (move.bonus() - classes.otherCost()));
    ShortVector lengthValue = broadcast(SHORTS, length.value());
    ShortVector lengthAbove = broadcast(SHORTS, length.toleranceAbove());
    ShortVector lengthBelow = broadcast(SHORTS, (short) -length.toleranceBelow());
    ShortVector lengthCap = broadcast(SHORTS, length.cap());
    ShortVector lengthFloor = broadcast(SHORTS, (short) -length.cap());
    ShortVector lengthWeight = broadcast(SHORTS, length.weight());
    ShortVector lengthRate = broadcast(SHORTS, length.adaptRate());
    for (int column = MARGIN; column < end; column += LANES) {
      ShortVector key = fromArray(SHORTS, earlier.key(), column - noteCount);
      ShortVector pitch = fromArray(SHORTS, runs.pitch(), column).add(key).sub(octave);
      // An octave is added twice, each time only if the pitch is negative.
      pitch = pitch.add(pitch.lanewise(ASHR, Short.SIZE - 1).and(octave));
      pitch = pitch.add(pitch.lanewise(ASHR, Short.SIZE - 1).and(octave));
      ShortVector bonus =
          otherBonus
              .blend(firstBonus, pitch.eq(first))
              .blend(secondBonus, pitch.eq(second))
              .blend(thirdBonus, pitch.eq(third))
              .blend(fourthBonus, pitch.eq(fourth));

      ShortVector tempo = fromArray(SHORTS, earlier.tempo(), column - noteCount);
      ShortVector belowWithSlack = lengthBelow.sub(fromArray(SHORTS, runs.slack(), column));
      ShortVector lengthError =
          lengthValue.sub(fromArray(SHORTS, runs.length(), column)).sub(tempo);
      lengthError =
          lengthError
              .sub(lengthError.min(lengthAbove).max(belowWithSlack))
              .min(lengthCap)
              .max(lengthFloor);

      ShortVector score =
          fromArray(SHORTS, earlier.score(), column - noteCount)
              .add(bonus)
              .add(fromArray(SHORTS, runs.bonus(), column))
              .sub(lengthError.abs().mul(lengthWeight).lanewise(ASHR, BITS));
      tempo = tempo.add(lengthError.mul(lengthRate).add(half).lanewise(ASHR, BITS));

      ShortVector current = fromArray(SHORTS, row.score(), column);
      VectorMask<Short> improved = current.lt(score);
      key = fromArray(SHORTS, row.key(), column).blend(key, improved);
      tempo = fromArray(SHORTS, row.tempo(), column).blend(tempo, improved);
      EXACT_CLASS.cast(current.max(score)).intoArray(row.score(), column);
      EXACT_CLASS.cast(key).intoArray(row.key(), column);
      EXACT_CLASS.cast(tempo).intoArray(row.tempo(), column);
    }
  }

  @Override
  public void keepBest(MatrixRow row, short[] best, int end) {
    short[] scores = row.score();
    for (int column = MARGIN; column < end; column += LANES) {
      ShortVector higher = fromArray(SHORTS, best, column).max(fromArray(SHORTS, scores, column));
      EXACT_CLASS.cast(higher).intoArray(best, column);
    }
  }
}
