package org.earworm.bench.label;

import java.util.List;
import org.earworm.bench.label.PitchCandidates.FrameCandidates;
import org.earworm.bench.label.SubharmonicSummation.PitchCandidate;

/**
 * Proposes the candidate pitches of one voice or instrument, with features from their harmonics.
 */
public final class SoloCandidates implements PitchCandidates {
  private static final int PER_FRAME = 6;

  /**
   * Multiples of the candidate frequency whose levels are features. Energy between the harmonics
   * shows that a candidate is an octave or a twelfth too high.
   */
  private static final float[] MULTIPLES = {
    1, 2, 3, 4, 5, 6, 7, 0.5f, 1.5f, 2.5f, 3.5f, 2 / 3f, 4 / 3f, 1 / 3f
  };

  /**
   * Offsets of frames whose levels are also features, so that a new or sustained note wins over a
   * decaying one.
   */
  private static final int[] NEIGHBOUR_FRAMES = {-16, -6, 5};

  private static final int NEIGHBOUR_HARMONICS = 3;
  private static final float RANGE_DECIBELS = 50;

  public static final int FEATURES =
      MULTIPLES.length + NEIGHBOUR_FRAMES.length * (NEIGHBOUR_HARMONICS + 1) + 6;

  private final Spectrogram spectrogram;

  public SoloCandidates(Spectrogram spectrogram) {
    this.spectrogram = spectrogram;
  }

  @Override
  public int perFrame() {
    return PER_FRAME;
  }

  @Override
  public FrameCandidates inFrames(int from, int to) {
    FrameCandidates batch = FrameCandidates.empty((to - from) * PER_FRAME, FEATURES);
    SubharmonicSummation summation = new SubharmonicSummation(spectrogram, PER_FRAME);
    for (int frame = from; frame < to; frame++) {
      List<PitchCandidate> candidates = summation.candidates(frame);
      int example = (frame - from) * PER_FRAME;
      for (PitchCandidate candidate : candidates) {
        batch.semitones()[example] = candidate.semitones();
        writeFeatures(frame, candidate, candidates.get(0), batch.features(), example++);
      }
    }
    return batch;
  }

  private void writeFeatures(
      int frame, PitchCandidate candidate, PitchCandidate best, float[][] features, int example) {
    float level = spectrogram.level(frame);
    float hertz = candidate.hertz();
    int feature = 0;
    float[] spectrum = spectrogram.spectrum(frame);
    for (float multiple : MULTIPLES) {
      features[feature++][example] =
          scaleDecibels(spectrogram.levelAt(spectrum, multiple * hertz) - level);
    }
    for (int offset : NEIGHBOUR_FRAMES) {
      int other = Math.max(0, Math.min(spectrogram.frames() - 1, frame + offset));
      float[] otherSpectrum = spectrogram.spectrum(other);
      for (int harmonic = 1; harmonic <= NEIGHBOUR_HARMONICS; harmonic++) {
        features[feature++][example] =
            scaleDecibels(spectrogram.levelAt(otherSpectrum, harmonic * hertz) - level);
      }
      features[feature++][example] = scaleDecibels(spectrogram.level(other) - level) - 1;
    }
    features[feature++][example] = scaleDecibels(level - spectrogram.loudLevel());
    features[feature++][example] = (candidate.semitones() - 64) / 16;
    features[feature++][example] = 3 * candidate.salience() - 2;
    features[feature++][example] = 3 * candidate.harmonicFraction() - 2;
    features[feature++][example] = 3 * best.harmonicFraction() - 2;
    features[feature][example] = candidate.equals(best) ? 1 : 0;
  }

  private static float scaleDecibels(float decibels) {
    float floored = decibels < -RANGE_DECIBELS ? -RANGE_DECIBELS : decibels;
    return (floored > 20 ? 20 : floored) * (1 / 20f) + 1;
  }
}
