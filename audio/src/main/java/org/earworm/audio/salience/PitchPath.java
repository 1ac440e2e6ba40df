package org.earworm.audio.salience;

import static org.earworm.melody.numeric.Floats.max;

import org.earworm.audio.Instrument;
import org.earworm.audio.spectrum.Decibels;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;

/**
 * The likeliest pitch of every frame, voiced or not, by Viterbi decoding (Viterbi, 1967). A frame
 * with no tune favours no pitch, so the path crosses it at the least cost.
 */
final class PitchPath {
  private static final float COST_PER_BIN = 0.5f;
  private static final float MAX_JUMP_COST = 6;

  /** Keeps a single frame from ruling out a pitch. */
  private static final float SMOOTHING = 0.01f;

  private static final float NATS_PER_DECIBEL = 0.2302585f;
  private static final int NEAR_BINS = 2;

  private final float[][] posterior;
  private final int pitches;
  private final int[] bins;
  private final float[] meanBins;
  private final float[] masses;
  private final float[] peaks;

  /** Decodes the posterior, within the range of an instrument. */
  PitchPath(float[][] posterior, Instrument hint) {
    this.posterior = posterior;
    pitches = posterior[0].length - 1;
    bins = viterbi(hint == Instrument.WHISTLE ? bin(66) : 0, highestBin(hint));
    meanBins = new float[bins.length];
    masses = new float[bins.length];
    peaks = new float[bins.length];
    for (int frame = 0; frame < bins.length; frame++) {
      for (int offset = -NEAR_BINS; offset <= NEAR_BINS; offset++) {
        int bin = Math.max(0, Math.min(pitches - 1, bins[frame] + offset));
        float mass = posterior[frame][bin] + 1e-9f;
        masses[frame] += mass;
        meanBins[frame] += mass * bin;
        peaks[frame] = Math.max(peaks[frame], mass);
      }
      meanBins[frame] /= masses[frame];
    }
  }

  private int highestBin(Instrument hint) {
    return switch (hint) {
      case VOICE -> bin(88);
      case GUITAR -> bin(96);
      case ANY, WHISTLE, PIANO, WIND, BOWED -> pitches - 1;
    };
  }

  private static int bin(int semitones) {
    return (semitones - HarmonicStack.LOWEST_SEMITONES) * LogSpectrum.BANDS_PER_SEMITONE;
  }

  private int[] viterbi(int lowest, int highest) {
    float[][] scores = new float[posterior.length][];
    float[] reach = new float[pitches];
    for (int frame = 0; frame < posterior.length; frame++) {
      float anyPitch = (posterior[frame][pitches] + SMOOTHING) / pitches;
      float best = -Float.MAX_VALUE;
      for (int bin = lowest; bin <= highest; bin++) {
        reach[bin] += NATS_PER_DECIBEL * Decibels.ofPower(posterior[frame][bin] + anyPitch);
        best = max(best, reach[bin]);
      }
      scores[frame] = reach.clone();
      // The jump's cost is linear up to its cap, so a sweep each way finds every best predecessor.
      float carried = -MAX_JUMP_COST;
      for (int bin = lowest; bin <= highest; bin++) {
        carried = max(carried - COST_PER_BIN, max(reach[bin] - best, -MAX_JUMP_COST));
        reach[bin] = carried;
      }
      for (int bin = highest - 1; bin >= lowest; bin--) {
        reach[bin] = max(reach[bin], reach[bin + 1] - COST_PER_BIN);
      }
    }
    int[] path = new int[posterior.length];
    for (int frame = path.length - 1; frame >= 0; frame--) {
      float best = -Float.MAX_VALUE;
      for (int bin = lowest; bin <= highest; bin++) {
        float jump = frame + 1 == path.length ? 0 : COST_PER_BIN * Math.abs(bin - path[frame + 1]);
        float score = scores[frame][bin] + max(-jump, -MAX_JUMP_COST);
        if (score > best) {
          best = score;
          path[frame] = bin;
        }
      }
    }
    return path;
  }

  int binAt(int frame) {
    return bins[frame];
  }

  /** Returns the mean of the bins near the path, weighted by their probabilities. */
  float meanBin(int frame) {
    return meanBins[frame];
  }

  float semitones(int frame) {
    return HarmonicStack.LOWEST_SEMITONES + meanBins[frame] / LogSpectrum.BANDS_PER_SEMITONE;
  }

  /** Returns the probability that the tune is within a semitone of the path. */
  float mass(int frame) {
    return masses[frame];
  }

  /** Returns the probability of the likeliest bin near the path. */
  float peak(int frame) {
    return peaks[frame];
  }

  /** Returns the highest peak of a frame that is more than a semitone from the path. */
  SaliencePeak rival(int frame) {
    float[] probabilities = posterior[frame];
    int best = bins[frame] > pitches / 2 ? 1 : pitches - 2;
    for (int bin = 1; bin < pitches - 1; bin++) {
      if (probabilities[bin] > probabilities[best] && Math.abs(bin - bins[frame]) > NEAR_BINS + 1) {
        best = bin;
      }
    }
    float mass = probabilities[best - 1] + probabilities[best] + probabilities[best + 1] + 1e-9f;
    float bin = best + (probabilities[best + 1] - probabilities[best - 1]) / mass;
    return new SaliencePeak(
        HarmonicStack.LOWEST_SEMITONES + bin / LogSpectrum.BANDS_PER_SEMITONE, mass);
  }
}
