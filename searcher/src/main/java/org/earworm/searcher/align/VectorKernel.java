package org.earworm.searcher.align;

import org.earworm.melody.align.Kernel;
import org.earworm.melody.align.Move;
import org.earworm.melody.align.PlainKernel;
import org.earworm.melody.align.Row;
import org.earworm.melody.align.Target;
import org.earworm.melody.align.Units;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainKernel}'s recurrence on as many columns at once as the processor allows. */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() <= MARGIN ? ShortVector.SPECIES_PREFERRED : ShortVector.SPECIES_512;
  private static final int BITS = Units.FRACTION_BITS;
  private static final short HALF = 1 << (BITS - 1);

  @Override
  public void open(Move move, boolean anyKey, Target target, Row row, int end) {
    if (!anyKey) {
      new PlainKernel().open(move, anyKey, target, row, end);
      return;
    }
    Target.Runs notes = target.runs(1);
    subtract(move.pitch().value(), notes.pitch(), row.key(), end);
    subtract(move.length().value(), notes.length(), row.tempo(), end);
    for (int column = MARGIN; column < end; column += SHORTS.length()) {
      load(target.opening(), column).add(move.bonus()).intoArray(row.score(), column);
    }
  }

  private static void subtract(short value, short[] values, short[] differences, int end) {
    for (int column = MARGIN; column < end; column += SHORTS.length()) {
      all(value).sub(load(values, column)).intoArray(differences, column);
    }
  }

  // One flat loop: a vector that crosses a call which is not inlined gets boxed.
  @Override
  public void extend(Move move, Target target, Row earlier, Row row, int end) {
    Target.Runs runs = target.runs(move.notes());
    Move.Measure pitch = move.pitch();
    Move.Measure length = move.length();
    for (int column = MARGIN; column < end; column += SHORTS.length()) {
      int before = column - move.notes();
      ShortVector key = load(earlier.key(), before);
      ShortVector pitchError = all(pitch.value()).sub(load(runs.pitch(), column)).sub(key);
      pitchError = pitchError.sub(pitchError.min(all(pitch.over())).max(all(-pitch.under())));
      pitchError = pitchError.min(all(pitch.cap())).max(all(-pitch.cap()));

      ShortVector tempo = load(earlier.tempo(), before);
      ShortVector under = all(-length.under()).sub(load(runs.slack(), column));
      ShortVector lengthError = all(length.value()).sub(load(runs.length(), column)).sub(tempo);
      lengthError = lengthError.sub(lengthError.min(all(length.over())).max(under));
      lengthError = lengthError.min(all(length.cap())).max(all(-length.cap()));

      ShortVector score =
          load(earlier.score(), before)
              .add(all(move.bonus()))
              .add(load(runs.bonus(), column))
              .sub(pitchError.abs().mul(all(pitch.weight())).lanewise(VectorOperators.ASHR, BITS))
              .sub(lengthError.abs().mul(all(length.weight())).lanewise(VectorOperators.ASHR, BITS));
      key = key.add(pitchError.mul(all(pitch.follow())).add(all(HALF)).lanewise(VectorOperators.ASHR, BITS));
      tempo = tempo.add(lengthError.mul(all(length.follow())).add(all(HALF)).lanewise(VectorOperators.ASHR, BITS));

      ShortVector held = load(row.score(), column);
      VectorMask<Short> wins = score.compare(VectorOperators.GT, held);
      held.max(score).intoArray(row.score(), column);
      load(row.key(), column).blend(key, wins).intoArray(row.key(), column);
      load(row.tempo(), column).blend(tempo, wins).intoArray(row.tempo(), column);
    }
  }

  @Override
  public void keepBest(Row row, short[] best, int end) {
    for (int column = MARGIN; column < end; column += SHORTS.length()) {
      load(best, column).max(load(row.score(), column)).intoArray(best, column);
    }
  }

  private static ShortVector load(short[] values, int column) {
    return ShortVector.fromArray(SHORTS, values, column);
  }

  private static ShortVector all(int value) {
    return ShortVector.broadcast(SHORTS, (short) value);
  }
}
