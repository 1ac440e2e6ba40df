package org.earworm.audio.salience;

import java.util.List;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;

/**
 * What the networks find in 20 ms of sound. Numbers other than pitches are probabilities.
 *
 * @param semitones the pitch of the path, even where it is unvoiced
 * @param voicing that the tune sounds at that pitch
 * @param onset that a note starts in this frame; one onset is spread over about three frames
 * @param talk that someone is talking, with no tune within a second
 * @param music that there is music other than the tune
 * @param rival the likeliest pitch away from the path
 */
public record FrameEstimate(
    float semitones, float voicing, float onset, float talk, float music, SaliencePeak rival) {
  public static final int PER_SECOND = LogSpectrum.FRAMES_PER_SECOND;

  /** Real mixes start at 0.7, and real solos with talk or noise reach 0.4. */
  private static final double MIX_PROBABILITY = 0.45;

  /** Returns the probability of voicing that is not talk. */
  public float tune() {
    return voicing * (1 - talk);
  }

  /** Returns this frame with no tune in it. */
  FrameEstimate silenced() {
    return new FrameEstimate(semitones, 0, 0, talk, music, new SaliencePeak(semitones, 0));
  }

  /**
   * Returns whether the networks heard music with several parts, rather than a tune, talk and
   * noise.
   */
  public static boolean isMix(List<FrameEstimate> frames) {
    return frames.stream().mapToDouble(FrameEstimate::music).average().orElse(0) > MIX_PROBABILITY;
  }
}
