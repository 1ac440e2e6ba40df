package org.earworm.bench.label;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.spectrum.ParallelBlocks;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.numeric.MultilayerPerceptron;

/**
 * Detects candidate note onsets: peaks in the onset network's output that are followed by voiced
 * frames.
 */
public final class OnsetDetector {
  /** Weaker peaks slow the alignment more than they help it. */
  private static final float MIN_PROBABILITY = 0.06f;

  /** A peak is the highest point within this many frames. */
  private static final int PEAK_RADIUS_FRAMES = 5;

  private static final int MIN_VOICED_FRAMES = 3;

  /** The voiced frames must come within this many frames of the onset. */
  private static final int MAX_ATTACK_FRAMES = 15;

  private final MultilayerPerceptron network;

  public OnsetDetector(MultilayerPerceptron network) {
    this.network = network;
  }

  /** Returns the candidate onsets in time order. */
  public List<Onset> find(
      Spectrogram spectrogram, PitchTracker.TrackedPitch pitch, Instrument hint) {
    float[] probability =
        probabilities(new OnsetFeatures(spectrogram, pitch, hint), spectrogram.frames());
    List<Onset> onsets = new ArrayList<>();
    int nextOnsetFrame = probability.length;
    for (int frame = probability.length - 1; frame >= 0; frame--) {
      if (isPeak(probability, frame) && isFollowedByPitch(pitch.track(), frame, nextOnsetFrame)) {
        onsets.add(new Onset(frame, probability[frame]));
        nextOnsetFrame = frame;
      }
    }
    Collections.reverse(onsets);
    return onsets;
  }

  private float[] probabilities(OnsetFeatures features, int frames) {
    float[] probability = new float[frames];
    ParallelBlocks.inParallel(
        frames,
        MultilayerPerceptron.BATCH_SIZE / 2,
        (from, to) -> {
          float[] logOdds = network.apply(features.batch(from, to));
          for (int i = 0; i < logOdds.length; i++) {
            probability[from + i] = (float) (1 / (1 + Math.exp(-logOdds[i])));
          }
        });
    return probability;
  }

  private static boolean isPeak(float[] values, int frame) {
    if (values[frame] < MIN_PROBABILITY) {
      return false;
    }
    int last = Math.min(values.length - 1, frame + PEAK_RADIUS_FRAMES);
    for (int other = Math.max(0, frame - PEAK_RADIUS_FRAMES); other <= last; other++) {
      if (values[other] > values[frame] || (other < frame && values[other] == values[frame])) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFollowedByPitch(PitchTrack track, int frame, int nextOnset) {
    int to = Math.min(nextOnset, frame + MAX_ATTACK_FRAMES);
    return track.sortedPitches(frame, to).length >= MIN_VOICED_FRAMES;
  }
}
