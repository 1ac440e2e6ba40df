package org.earworm.ranking.align;

import java.util.Arrays;
import org.earworm.melody.pack.PackedMelody;

/**
 * Encodes a song's pitches and lengths for alignment. It runs for every note of every candidate, so
 * it uses integer arithmetic, and bit masks in place of unpredictable branches.
 */
final class NoteTargetEncoder implements TargetEncoder {
  /** A note of three times the median length or more always ends a phrase. */
  private static final int PHRASE_END = FixedPoint.logRatio(3);

  /** The cost of missing a note grows with its length above a quarter of the median. */
  private static final int SHORT_NOTE = FixedPoint.logRatio(0.25);

  /** Costs carry this many more fractional bits than {@link FixedPoint}, and are rounded once. */
  private static final int EXTRA_BITS = 12;

  private static final int TABLE_BITS = 12;
  private static final short[] DOUBLINGS = new short[1 << TABLE_BITS];

  static {
    for (int number = 1; number < DOUBLINGS.length; number++) {
      DOUBLINGS[number] = FixedPoint.logRatio(number);
    }
  }

  private final boolean isByClass;
  private final int midSong;
  private final int midPhrase;
  private final int missedNote;
  private final int missedPitch;
  private final int missedLength;
  private final int longNote;
  private final int longNoteSlack;

  NoteTargetEncoder(AlignmentCosts costs) {
    this(costs, false);
  }

  /** Creates an encoder that may keep only the pitch class of each note. */
  NoteTargetEncoder(AlignmentCosts costs, boolean isByClass) {
    this.isByClass = isByClass;
    midSong = scaleUp(FixedPoint.PER_POINT * costs.of(CostParameter.MID_SONG));
    midPhrase = scaleUp(FixedPoint.PER_POINT * costs.of(CostParameter.MID_PHRASE) / PHRASE_END);
    missedNote = scaleUp(FixedPoint.PER_POINT * costs.of(CostParameter.MISSED_NOTE));
    missedPitch = scaleUp(FixedPoint.PER_POINT * costs.of(CostParameter.MISSED_PITCH));
    missedLength =
        scaleUp(
            FixedPoint.PER_POINT * costs.of(CostParameter.MISSED_LENGTH) / FixedPoint.PER_DOUBLING);
    longNote = FixedPoint.logRatio(costs.of(CostParameter.LONG_NOTE));
    longNoteSlack = scaleUp(costs.of(CostParameter.LONG_NOTE_SLACK));
  }

  @Override
  public void write(PackedMelody song, AlignmentTarget target, int offset) {
    int[] millis = song.lengthsMillis();
    int logMedian = doublings(song.medianLengthMillis());
    if (isByClass) {
      writeClasses(song.nearestKeys(), target.runs(1).pitch(), offset);
    } else {
      writePitches(song.pitchesCents(), target.runs(1).pitch(), offset);
    }
    writeStartBonuses(millis, song.durationsMillis(), logMedian, target.startBonus(), offset);
    int[] missed = writeLengths(millis, logMedian, target.runs(1), offset);
    writePairs(millis, logMedian, missed, target, offset);
    writeTriples(millis, logMedian, missed, target, offset);
    Arrays.fill(target.runs(1).bonus(), offset, offset + song.size(), (short) 0);
    for (int notes = 2; notes <= AlignmentTarget.MAX_MOVE_NOTES; notes++) {
      System.arraycopy(
          target.runs(1).slack(), offset, target.runs(notes).slack(), offset, song.size());
    }
    target.forbidMovesBefore(offset);
  }

  private static void writePitches(int[] cents, short[] pitches, int offset) {
    for (int note = 0; note < cents.length; note++) {
      pitches[offset + note] = (short) ((cents[note] * FixedPoint.PER_SEMITONE + 50) / 100);
    }
  }

  private static void writeClasses(int[] keys, short[] pitches, int offset) {
    for (int note = 0; note < keys.length; note++) {
      pitches[offset + note] = (short) (keys[note] % 12 * FixedPoint.PER_SEMITONE);
    }
  }

  private void writeStartBonuses(
      int[] millis, int[] durations, int logMedian, short[] startBonuses, int offset) {
    startBonuses[offset] = 0;
    for (int note = 0; note + 1 < millis.length; note++) {
      int lengthWithRestDoubled =
          doublings(atLeastZero(2 * millis[note] - durations[note])) - logMedian;
      startBonuses[offset + note + 1] =
          scaleDown(
              -midSong - midPhrase * atLeastZero(PHRASE_END - atLeastZero(lengthWithRestDoubled)));
    }
  }

  /** Writes each note's length and slack, and returns the cost of missing each note. */
  private int[] writeLengths(
      int[] millis, int logMedian, AlignmentTarget.NoteRuns runs, int offset) {
    short[] lengths = runs.length();
    short[] slacks = runs.slack();
    int[] missCosts = new int[millis.length];
    for (int note = 0; note < millis.length; note++) {
      int length = doublings(millis[note]) - logMedian;
      lengths[offset + note] = (short) length;
      slacks[offset + note] = scaleDown(atLeastZero(length - longNote) * longNoteSlack);
      missCosts[note] = missedNote + missedLength * atLeastZero(length - SHORT_NOTE);
    }
    return missCosts;
  }

  /** Writes the two-note runs. A run is merged into one note with the pitch of its longest note. */
  private void writePairs(
      int[] millis, int logMedian, int[] missCosts, AlignmentTarget target, int offset) {
    short[] notePitches = target.runs(1).pitch();
    short[] pitches = target.runs(2).pitch();
    short[] lengths = target.runs(2).length();
    short[] bonuses = target.runs(2).bonus();
    for (int last = 1; last < millis.length; last++) {
      int first = millis[last - 1];
      int second = millis[last];
      int secondIsLonger = maskIfLonger(second, first);
      int otherPitchMillis =
          select(secondIsLonger, first, second)
              & maskIfUnequal(notePitches[offset + last - 1], notePitches[offset + last]);
      pitches[offset + last] =
          (short)
              select(secondIsLonger, notePitches[offset + last], notePitches[offset + last - 1]);
      lengths[offset + last] = (short) (doublings(first + second) - logMedian);
      bonuses[offset + last] =
          runBonus(
              select(secondIsLonger, missCosts[last - 1], missCosts[last]),
              otherPitchMillis,
              first + second);
    }
  }

  private void writeTriples(
      int[] millis, int logMedian, int[] missCosts, AlignmentTarget target, int offset) {
    short[] notePitches = target.runs(1).pitch();
    short[] pitches = target.runs(3).pitch();
    short[] lengths = target.runs(3).length();
    short[] bonuses = target.runs(3).bonus();
    for (int last = 2; last < millis.length; last++) {
      int first = millis[last - 2];
      int second = millis[last - 1];
      int third = millis[last];
      int secondIsLonger = maskIfLonger(second, first);
      int longest =
          select(
              maskIfLonger(third, select(secondIsLonger, second, first)),
              last,
              last - 2 - secondIsLonger);
      short pitch = notePitches[offset + longest];
      int otherPitchMillis =
          (first & maskIfUnequal(pitch, notePitches[offset + last - 2]))
              + (second & maskIfUnequal(pitch, notePitches[offset + last - 1]))
              + (third & maskIfUnequal(pitch, notePitches[offset + last]));
      int total = first + second + third;
      int runMissCost =
          missCosts[last - 2] + missCosts[last - 1] + missCosts[last] - missCosts[longest];
      pitches[offset + last] = pitch;
      lengths[offset + last] = (short) (doublings(total) - logMedian);
      bonuses[offset + last] = runBonus(runMissCost, otherPitchMillis, total);
    }
  }

  private short runBonus(int missCost, int otherPitchMillis, int totalMillis) {
    return scaleDown(
        -atLeastZero(missCost + (int) ((float) otherPitchMillis / totalMillis * missedPitch)));
  }

  /**
   * Returns {@link FixedPoint#logRatio} of a number, from a lookup table. Zero is treated as one.
   */
  private static int doublings(int number) {
    int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(number >> TABLE_BITS);
    return DOUBLINGS[number >> halvings] + halvings * FixedPoint.PER_DOUBLING;
  }

  /**
   * Returns an all-ones mask if the first length is more than 1% above the second, and zero
   * otherwise.
   */
  private static int maskIfLonger(int millis, int otherMillis) {
    return (otherMillis + otherMillis / 100 - millis) >> (Integer.SIZE - 1);
  }

  private static int maskIfUnequal(int a, int b) {
    return ((a - b) | (b - a)) >> (Integer.SIZE - 1);
  }

  private static int select(int mask, int ifOnes, int ifZero) {
    return (ifOnes & mask) | (ifZero & ~mask);
  }

  private static int atLeastZero(int number) {
    return number & ~(number >> (Integer.SIZE - 1));
  }

  private static int scaleUp(double units) {
    return (int) Math.round(units * (1 << EXTRA_BITS));
  }

  private static short scaleDown(int scaled) {
    return (short) ((scaled + (1 << (EXTRA_BITS - 1))) >> EXTRA_BITS);
  }
}
