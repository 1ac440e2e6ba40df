package org.earworm.melody.contour;

/**
 * How likely a mix's lead is to be at each pitch class, ten times a second. The 24 classes are half
 * a semitone apart, so that music in any tuning falls close to one. Immutable.
 */
public final class LeadSalience {
  public static final int CLASSES = 24;

  /** The strength of certainty. */
  public static final int MAX_STRENGTH = 255;

  public static final int STEPS_PER_FRAME = 2;
  public static final double FRAME_SECONDS = STEPS_PER_FRAME * PitchContour.STEP_SECONDS;
  public static final LeadSalience NONE = new LeadSalience(new byte[0]);

  /** A known note's probabilities at its own pitch class, and at each neighbour. */
  private static final float KNOWN_CENTRE = 0.6f;

  private static final float KNOWN_NEIGHBOUR = 0.2f;

  /** Lower probabilities are stored as zero, so that a salience map compresses well. */
  private static final float MIN_SALIENCE = 0.02f;

  private final byte[] strengths;

  /** Wraps an array from {@link #bytes} without copying it. */
  public LeadSalience(byte[] strengths) {
    this.strengths = strengths;
  }

  /**
   * Creates a salience map from {@code [frame][class]} probabilities that a lead is there. A frame
   * whose sum is over one is scaled down.
   */
  public static LeadSalience of(float[][] frames) {
    byte[] strengths = new byte[frames.length * CLASSES];
    for (int frame = 0; frame < frames.length; frame++) {
      float sum = 0;
      for (float probability : frames[frame]) {
        sum += probability;
      }
      for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
        float probability = frames[frame][pitchClass] / Math.max(1, sum);
        strengths[frame * CLASSES + pitchClass] =
            (byte) (probability < MIN_SALIENCE ? 0 : Math.round(probability * MAX_STRENGTH));
      }
    }
    return new LeadSalience(strengths);
  }

  /** Returns the probabilities of a lead that is known to follow a contour. */
  public static float[][] probabilitiesOf(PitchContour lead) {
    float[][] frames = new float[Math.max(1, lead.steps() / STEPS_PER_FRAME)][CLASSES];
    for (int frame = 0; frame < frames.length; frame++) {
      float pitch = pitchIn(lead, frame);
      if (!Float.isNaN(pitch)) {
        frames[frame][classOf(pitch)] = KNOWN_CENTRE;
        frames[frame][classOf(pitch - 0.5)] = KNOWN_NEIGHBOUR;
        frames[frame][classOf(pitch + 0.5)] = KNOWN_NEIGHBOUR;
      }
    }
    return frames;
  }

  /** Returns the pitch class nearest to a MIDI pitch. */
  public static int classOf(double semitones) {
    return Math.floorMod((int) Math.round(semitones * CLASSES / 12), CLASSES);
  }

  /** Returns a contour's pitch in a chroma frame, or NaN if the frame is unvoiced. */
  public static float pitchIn(PitchContour contour, int frame) {
    float first = contour.semitones(frame * STEPS_PER_FRAME);
    float second = contour.semitones(frame * STEPS_PER_FRAME + 1);
    if (Math.abs(first - second) < 1) {
      return (first + second) / 2;
    }
    return Float.isNaN(second) ? first : second;
  }

  public int frames() {
    return strengths.length / CLASSES;
  }

  public int strength(int frame, int pitchClass) {
    return strengths[frame * CLASSES + pitchClass] & 0xFF;
  }

  /** Returns the probability of a class, with half of that of each neighbour. */
  public float around(int frame, int pitchClass) {
    int below = strength(frame, Math.floorMod(pitchClass - 1, CLASSES));
    int above = strength(frame, Math.floorMod(pitchClass + 1, CLASSES));
    return (strength(frame, Math.floorMod(pitchClass, CLASSES)) + (below + above) / 2f)
        / MAX_STRENGTH;
  }

  public byte[] bytes() {
    return strengths.clone();
  }
}
