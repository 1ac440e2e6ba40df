package org.earworm.bench.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.audio.spectrum.Decibels;

/**
 * Proposes a frame's pitches by subharmonic summation (Hermes, 1988, "Measurement of Pitch by
 * Subharmonic Summation"): each spectral peak adds weight to every pitch of which it could be a
 * harmonic. Unlike autocorrelation, this separates a new note from one that still rings, and is as
 * precise at C8 as at E2. Not thread-safe.
 */
final class SubharmonicSummation {
  private static final int LOWEST_SEMITONES = 36;
  private static final int HIGHEST_SEMITONES = 110;
  private static final int STEPS_PER_SEMITONE = 3;
  private static final int HARMONICS = 8;
  private static final float HARMONIC_DECAY = 0.86f;
  private static final float PEAK_RANGE_DECIBELS = 36;
  private static final int MAX_PEAKS = 24;

  /** A peak within this fraction of a harmonic's frequency belongs to that harmonic. */
  private static final float TOLERANCE = 0.03f;

  private static final float[] HARMONIC_SEMITONES = new float[HARMONICS];

  static {
    for (int h = 0; h < HARMONICS; h++) {
      HARMONIC_SEMITONES[h] = EqualTemperament.semitones(440.0 * (h + 1)) - 69;
    }
  }

  /**
   * A candidate pitch.
   *
   * @param salience its subharmonic sum, as a fraction of the best candidate's
   * @param harmonicFraction the fraction of the total peak amplitude that lies on its harmonics
   */
  record PitchCandidate(float hertz, float semitones, float salience, float harmonicFraction) {}

  private final Spectrogram spectrogram;
  private final float[] sums =
      new float[(HIGHEST_SEMITONES - LOWEST_SEMITONES) * STEPS_PER_SEMITONE];
  private final PeakPicker spectralPeaks = new PeakPicker(MAX_PEAKS);
  private final PeakPicker candidatePeaks;
  private final float[] peakHertz = new float[MAX_PEAKS];
  private final float[] peakAmplitude = new float[MAX_PEAKS];

  SubharmonicSummation(Spectrogram spectrogram, int maxCandidates) {
    this.spectrogram = spectrogram;
    candidatePeaks = new PeakPicker(maxCandidates);
  }

  /** Returns the candidates of a frame, most salient first. */
  List<PitchCandidate> candidates(int frame) {
    float[] spectrum = spectrogram.spectrum(frame);
    float level = spectrogram.level(frame);
    spectralPeaks.findPeaks(
        spectrum, spectrogram.bin(Spectrogram.LOWEST_HERTZ), level - PEAK_RANGE_DECIBELS);
    Arrays.fill(sums, 0);
    for (int i = 0; i < spectralPeaks.count(); i++) {
      peakHertz[i] = spectrogram.hertz(PeakPicker.interpolate(spectrum, spectralPeaks.index(i)));
      float weight = Decibels.toPower((spectrum[spectralPeaks.index(i)] - level) / 4);
      peakAmplitude[i] = weight * weight;
      addSubharmonics(EqualTemperament.semitones(peakHertz[i]), weight);
    }
    candidatePeaks.findPeaks(sums, 1, 0);
    List<PitchCandidate> candidates = new ArrayList<>(candidatePeaks.count());
    for (int i = 0; i < candidatePeaks.count(); i++) {
      int step = candidatePeaks.index(i);
      float hertz =
          EqualTemperament.hertz(
              LOWEST_SEMITONES + PeakPicker.interpolate(sums, step) / STEPS_PER_SEMITONE);
      candidates.add(refine(hertz, sums[step] / sums[candidatePeaks.index(0)]));
    }
    return candidates;
  }

  private void addSubharmonics(float peakSemitones, float peakWeight) {
    float weight = peakWeight;
    for (float harmonicOffset : HARMONIC_SEMITONES) {
      float position = (peakSemitones - harmonicOffset - LOWEST_SEMITONES) * STEPS_PER_SEMITONE;
      int step = (int) position;
      if (step >= 1 && step + 2 < sums.length) {
        float fraction = position - step;
        sums[step - 1] += weight * (1 - fraction);
        sums[step] += weight * (2 - fraction);
        sums[step + 1] += weight * (1 + fraction);
        sums[step + 2] += weight * fraction;
      }
      weight *= HARMONIC_DECAY;
    }
  }

  /**
   * Refines a pitch to the amplitude-weighted mean of the fundamentals that its harmonic peaks
   * imply.
   */
  private PitchCandidate refine(float roughHertz, float salience) {
    float sum = 0;
    float harmonicAmplitude = 0;
    float totalAmplitude = 0;
    for (int i = 0; i < spectralPeaks.count(); i++) {
      float ratio = peakHertz[i] / roughHertz;
      int harmonic = (int) (ratio + 0.5f);
      totalAmplitude += peakAmplitude[i];
      if (harmonic <= HARMONICS && Math.abs(ratio - harmonic) < TOLERANCE * harmonic) {
        sum += peakAmplitude[i] * peakHertz[i] / harmonic;
        harmonicAmplitude += peakAmplitude[i];
      }
    }
    float hertz = harmonicAmplitude > 0 ? sum / harmonicAmplitude : roughHertz;
    return new PitchCandidate(
        hertz, EqualTemperament.semitones(hertz), salience, harmonicAmplitude / totalAmplitude);
  }
}
