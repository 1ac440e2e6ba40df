package org.earworm.ranking.align;

import java.util.Optional;

/**
 * One step of an alignment. It treats the query between two onsets as a single note, and matches it
 * with one or more notes of the song. All values are in {@link FixedPoint} units.
 *
 * @param rows the number of query onsets that the move consumes
 * @param notes the number of song notes that the move consumes
 * @param bonus the move's score if pitch and length match exactly
 * @param pitch the query note's pitch, and how to score it
 * @param length the logarithm of the query note's inter-onset interval, and how to score it
 * @param classes if present, these score the pitch instead, in any octave and in a key that is
 *     fixed
 */
public record AlignmentMove(
    int rows,
    int notes,
    short bonus,
    ValueScorer pitch,
    ValueScorer length,
    Optional<PitchClassCosts> classes) {
  public AlignmentMove(int rows, int notes, short bonus, ValueScorer pitch, ValueScorer length) {
    this(rows, notes, bonus, pitch, length, Optional.empty());
  }

  /**
   * A query pitch or length, with the parameters that score it against the song's. The expected
   * value is the song's plus the running key or tempo offset.
   *
   * @param toleranceBelow how far below the expected value the query may be at no cost
   * @param toleranceAbove how far above the expected value the query may be at no cost
   * @param cap the largest error that counts
   * @param weight the cost per unit of error, as a fixed-point fraction
   * @param adaptRate the fixed-point fraction of the error that is added to the running offset
   */
  public record ValueScorer(
      short value,
      short toleranceBelow,
      short toleranceAbove,
      short cap,
      short weight,
      short adaptRate) {
    ValueScorer withValue(short newValue) {
      return new ValueScorer(newValue, toleranceBelow, toleranceAbove, cap, weight, adaptRate);
    }

    /**
     * Returns the signed error beyond the tolerance, capped. {@code extraToleranceBelow} is the
     * song note's addition to the lower tolerance.
     */
    int error(int difference, int extraToleranceBelow) {
      int tolerated =
          Math.max(-toleranceBelow - extraToleranceBelow, Math.min(toleranceAbove, difference));
      return Math.max(-cap, Math.min(cap, difference - tolerated));
    }

    int cost(int error) {
      return (Math.abs(error) * weight) >> FixedPoint.FRACTION_BITS;
    }

    /** Returns the change in the running offset after an error. */
    int drift(int error) {
      return (error * adaptRate + (1 << (FixedPoint.FRACTION_BITS - 1)))
          >> FixedPoint.FRACTION_BITS;
    }
  }
}
