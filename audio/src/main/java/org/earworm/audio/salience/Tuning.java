package org.earworm.audio.salience;

import java.util.List;
import org.earworm.melody.contour.PianoRoll;

/**
 * Turns the networks' bins, which are half a semitone apart, into the semitones of some music.
 *
 * @param semitones by how much the music is sharp, up to a half either way
 */
record Tuning(double semitones) {
  private static final float MIN_PEAK = 0.2f;
  private static final float TAKEN_BACK = 0.8f;

  /** Finds the tuning from the peaks of posteriors, each with a last column for no pitch. */
  static Tuning of(List<float[][]> posteriors) {
    double cosines = 0;
    double sines = 0;
    for (float[][] posterior : posteriors) {
      for (float[] frame : posterior) {
        for (int bin = 1; bin < frame.length - 2; bin++) {
          if (frame[bin] > MIN_PEAK
              && frame[bin] >= frame[bin - 1]
              && frame[bin] > frame[bin + 1]) {
            float mass = frame[bin - 1] + frame[bin] + frame[bin + 1];
            double angle = Math.PI * (bin + (frame[bin + 1] - frame[bin - 1]) / mass);
            cosines += mass * Math.cos(angle);
            sines += mass * Math.sin(angle);
          }
        }
      }
    }
    return new Tuning(Math.atan2(sines, cosines) / (2 * Math.PI));
  }

  /**
   * Adds a share of a posterior to the MIDI pitches. A pitch that is out of tune spills over into
   * its neighbour, so a peak takes most of that back.
   */
  void addPeaks(float[] bins, float share, float[] pitches) {
    float[] all = divided(bins);
    for (int pitch = 1; pitch < all.length - 1; pitch++) {
      float own = all[pitch];
      if (own > 0) {
        float below = all[pitch - 1];
        float above = all[pitch + 1];
        float spilt = (below < own ? below : 0) + (above < own ? above : 0);
        boolean isPeak = below <= own && above <= own;
        pitches[pitch] += share * (isPeak ? own + TAKEN_BACK * spilt : (1 - TAKEN_BACK) * own);
      }
    }
  }

  /** Gives each bin's probability to the one or two MIDI pitches nearest to it. */
  private float[] divided(float[] bins) {
    float[] pitches = new float[PianoRoll.PITCHES];
    for (int bin = 0; bin < bins.length - 1; bin++) {
      if (bins[bin] > 1e-4f) {
        double pitch =
            HarmonicStack.LOWEST_SEMITONES
                + bin / (double) LogSpectrum.BANDS_PER_SEMITONE
                - semitones;
        // Only a bin in the middle half between two pitches is divided.
        float upper = (float) Math.max(0, Math.min(1, 2 * (pitch % 1) - 0.5));
        pitches[(int) pitch] += bins[bin] * (1 - upper);
        pitches[(int) pitch + 1] += bins[bin] * upper;
      }
    }
    return pitches;
  }
}
