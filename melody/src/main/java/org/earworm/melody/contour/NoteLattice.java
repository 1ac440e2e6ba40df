package org.earworm.melody.contour;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.numeric.Floats;

/**
 * The notes that a song's line may have in a {@link PianoRoll}: from any likely onset to any later
 * one, at any pitch that sounds there. The constants were chosen on the development data.
 */
public final class NoteLattice implements OnsetTimes {
  public static final int CLASSES = 12;

  /** An onset is the highest point within this many frames, and sums their probabilities. */
  private static final int PEAK_RADIUS = 2;

  private static final float OTHER_PARTS_IN_ENVELOPE = 0.8f;
  private static final double MIN_ONSET_PROBABILITY = 0.12;

  /** The probabilities that a song's line starts a note with the melody, and with another part. */
  private static final double MELODY_ONSET = 0.95;

  private static final double OTHER_ONSET = 0.33;

  /** A strum or a roll under a long note passes for an onset, so the pitch has a say as well. */
  private static final double LOG_ODDS_PER_CHANGE = 2.5;

  private static final double UNCHANGED_LOG_ODDS = -1.1;

  /** The share of the melody's support that is for what it holds, rather than what it starts. */
  private static final float HELD_SHARE = 0.55f;

  /** An onset of the melody with this probability gives half of the support of a clear one. */
  private static final float FAINT_ONSET = 0.5f;

  private static final float OTHER_SUPPORT = 0.25f;

  /**
   * A moment at which notes may start.
   *
   * @param probability that the song's line starts a note
   * @param melody for each pitch, that the melody starts a note there
   * @param any for each pitch, that any part does
   */
  @SuppressWarnings("ArrayRecordComponent") // Used directly by hot loops; never compared.
  public record RollOnset(
      int frame, double seconds, double probability, float[] melody, float[] any) {}

  private final PianoRoll roll;
  private final List<RollOnset> onsets = new ArrayList<>();

  /** For each onset, the sum of the melody's probabilities up to the next. */
  private final List<float[]> held = new ArrayList<>();

  private final int endFrame;

  /** Finds up to so many of a roll's first onsets. */
  public NoteLattice(PianoRoll roll, int maxOnsets) {
    this.roll = roll;
    findOnsets(maxOnsets + 1);
    endFrame = onsets.size() > maxOnsets ? onsets.remove(maxOnsets).frame() : roll.frames();
    for (int onset = 0; onset < onsets.size(); onset++) {
      float[] sums = new float[PianoRoll.PITCHES];
      for (int frame = frameOf(onset) + 1; frame < frameOf(onset + 1); frame++) {
        Floats.addTo(sums, roll.frame(frame).melody());
      }
      held.add(sums);
    }
    for (int onset = 1; onset < onsets.size(); onset++) {
      RollOnset heard = onsets.get(onset);
      double odds =
          heard.probability()
              / (1 - heard.probability())
              * Math.exp(UNCHANGED_LOG_ODDS + LOG_ODDS_PER_CHANGE * change(onset));
      onsets.set(
          onset,
          new RollOnset(
              heard.frame(), heard.seconds(), odds / (1 + odds), heard.melody(), heard.any()));
    }
  }

  private void findOnsets(int most) {
    float[] envelope = new float[roll.frames()];
    for (int frame = 0; frame < envelope.length; frame++) {
      envelope[frame] =
          Floats.sum(roll.frame(frame).melodyOnsets())
              + OTHER_PARTS_IN_ENVELOPE * Floats.max(roll.frame(frame).onsets());
    }
    for (int frame = 0; frame < envelope.length && onsets.size() < most; frame++) {
      if (isPeak(envelope, frame)) {
        RollOnset onset = onsetAround(envelope, frame);
        if (onset.probability() >= MIN_ONSET_PROBABILITY) {
          onsets.add(onset);
        }
      }
    }
  }

  /** Returns the probability that the melody has another pitch class after an onset than before. */
  private double change(int onset) {
    float[] before = byClass(held.get(onset - 1));
    float[] after = byClass(held.get(onset));
    double perBefore = 1 / (Floats.sum(before) + 0.3);
    double perAfter = 1 / (Floats.sum(after) + 0.3);
    double gained = 0;
    for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
      gained += Math.max(0, perAfter * after[pitchClass] - perBefore * before[pitchClass]);
    }
    return gained;
  }

  private static boolean isPeak(float[] envelope, int frame) {
    for (int other = Math.max(0, frame - PEAK_RADIUS);
        other <= Math.min(envelope.length - 1, frame + PEAK_RADIUS);
        other++) {
      if (envelope[other] > envelope[frame]
          || (other < frame && envelope[other] == envelope[frame])) {
        return false;
      }
    }
    return true;
  }

  private RollOnset onsetAround(float[] envelope, int peak) {
    float[] melody = new float[PianoRoll.PITCHES];
    float[] any = new float[PianoRoll.PITCHES];
    double sum = 1e-9;
    double moment = 0;
    for (int frame = Math.max(0, peak - PEAK_RADIUS);
        frame <= Math.min(envelope.length - 1, peak + PEAK_RADIUS);
        frame++) {
      Floats.addTo(melody, roll.frame(frame).melodyOnsets());
      Floats.addTo(any, roll.frame(frame).onsets());
      sum += envelope[frame];
      moment += envelope[frame] * frame;
    }
    double inMelody = Math.min(1, Floats.sum(melody));
    double probability =
        MELODY_ONSET * inMelody + OTHER_ONSET * (1 - inMelody) * Math.min(1, Floats.max(any));
    return new RollOnset(peak, PianoRoll.seconds(moment / sum), probability, melody, any);
  }

  public PianoRoll roll() {
    return roll;
  }

  public List<RollOnset> onsets() {
    return onsets;
  }

  /** Returns the frame of an onset, or the lattice's end for the index past the last. */
  public int frameOf(int onset) {
    return onset < onsets.size() ? onsets.get(onset).frame() : endFrame;
  }

  /** Players keep time through their rests. */
  @Override
  public boolean isFollowedByLongPause(int onset) {
    return false;
  }

  @Override
  public double onsetSeconds(int onset) {
    return onset < onsets.size() ? onsets.get(onset).seconds() : PianoRoll.seconds(endFrame);
  }

  /** Returns how many notes a song's line is expected to have. */
  public int expectedNotes() {
    return (int) Math.round(onsets.stream().mapToDouble(RollOnset::probability).sum());
  }

  /**
   * Returns the support for each pitch as that of one note from an onset up to a later one. The
   * melody's pitch gets about one, and the other parts' less.
   */
  public float[] support(int fromOnset, int toOnset) {
    float[] sounding = new float[PianoRoll.PITCHES];
    held.subList(fromOnset, toOnset).forEach(sums -> Floats.addTo(sounding, sums));
    RollOnset onset = onsets.get(fromOnset);

    float perHeld = HELD_SHARE / (Floats.sum(sounding) + 1);
    float perStart = (1 - HELD_SHARE) / (Floats.sum(onset.melody()) + FAINT_ONSET);

    for (int pitch = 0; pitch < sounding.length; pitch++) {
      sounding[pitch] =
          perHeld * sounding[pitch]
              + perStart * onset.melody()[pitch]
              + OTHER_SUPPORT * Math.min(1, onset.any()[pitch]);
    }
    return sounding;
  }

  /** Sums values for each pitch over the octaves. */
  public static float[] byClass(float[] byPitch) {
    float[] classes = new float[CLASSES];
    for (int pitch = 0; pitch < byPitch.length; pitch++) {
      classes[pitch % CLASSES] += byPitch[pitch];
    }
    return classes;
  }
}
