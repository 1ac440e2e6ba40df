package org.earworm.bench.label;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.audio.spectrum.Decibels;
import org.earworm.melody.contour.PitchTrack;

/**
 * Computes the onset network's input for each frame: curves of energy, spectral flux and pitch,
 * sampled from 200 ms before the frame to 200 ms after it. Energy edges reveal hard onsets; flux
 * and pitch reveal soft ones.
 */
public final class OnsetFeatures {
  private static final int[] FRAME_OFFSETS = {-20, -13, -9, -6, -4, -2, 0, 2, 4, 6, 9, 13, 20};
  private static final int PADDING_FRAMES = 20;
  private static final int CURVES = 9 + 2 * BandLevels.REGISTERS;
  private static final int HARMONICS = 5;
  private static final float RANGE_DECIBELS = 45;

  /** A note's pitch has settled this many frames after its onset. */
  private static final int SETTLE_FRAMES = 5;

  public static final int COUNT = (CURVES + 1) * FRAME_OFFSETS.length + 5;

  private final Spectrogram spectrogram;
  private final Instrument hint;
  private final int frames;

  /** The feature curves, each padded with {@link #PADDING_FRAMES} frames at both ends. */
  private final float[][] curves;

  /** The pitch of each frame. Unvoiced frames take the nearest voiced frame's pitch. */
  private final float[] pitch;

  private final float pitchJitter;

  public OnsetFeatures(
      Spectrogram spectrogram, PitchTracker.TrackedPitch tracked, Instrument hint) {
    this.spectrogram = spectrogram;
    this.hint = hint;
    frames = spectrogram.frames();
    pitch = fillUnvoiced(tracked.track());
    pitchJitter = measureJitter(tracked.track());
    curves = new float[CURVES][frames + 2 * PADDING_FRAMES];
    BandLevels bands = new BandLevels(spectrogram);
    IntStream.range(0, frames)
        .parallel()
        .forEach(frame -> computeCurves(frame, bands, tracked.voicing()[frame]));
    // Pad the end with the last value. The start stays zero, like silence, so a recording that
    // begins on a note begins with an onset.
    for (float[] curve : curves) {
      Arrays.fill(curve, PADDING_FRAMES + frames, curve.length, curve[PADDING_FRAMES + frames - 1]);
    }
  }

  private void computeCurves(int frame, BandLevels bands, float voicing) {
    float localPeakLevel = Spectrogram.FLOOR_DECIBELS;
    for (int other = frame - PADDING_FRAMES; other <= frame + PADDING_FRAMES; other += 2) {
      localPeakLevel = Math.max(localPeakLevel, spectrogram.level(clampFrame(other)));
    }
    localPeakLevel = Math.max(localPeakLevel, spectrogram.loudLevel() - 30);
    float floor = localPeakLevel - RANGE_DECIBELS;
    float hertz = EqualTemperament.hertz(pitch[frame]);
    float settledHertz = EqualTemperament.hertz(pitch[clampFrame(frame + SETTLE_FRAMES)]);
    float harmonicLevel = combLevel(frame, hertz, 1);
    float settledPitchRise =
        Math.max(floor, combLevel(frame + 2, settledHertz, 1))
            - Math.max(floor, combLevel(frame - 2, settledHertz, 1));
    int index = PADDING_FRAMES + frame;
    int curve = 0;
    curves[curve++][index] =
        scaleAboveFloor(spectrogram.level(frame), spectrogram.loudLevel() - RANGE_DECIBELS);
    curves[curve++][index] = 2 * Decibels.toPower((spectrogram.level(frame) - localPeakLevel) / 2);
    curves[curve++][index] =
        4 * Decibels.toPower((spectrogram.shortWindowLevel(frame) - localPeakLevel) / 2);
    curves[curve++][index] = scaleAboveFloor(harmonicLevel, floor);
    curves[curve++][index] = scaleAboveFloor(combLevel(frame, hertz, 0.5f), floor);
    curves[curve++][index] = 2 * softsign(settledPitchRise / 6);
    curves[curve++][index] = 2 * voicing;
    curves[curve++][index] =
        2 * softsign(Math.abs(pitch[clampFrame(frame + 1)] - pitch[clampFrame(frame - 1)]));
    curves[curve++][index] = 2 * softsign(bands.fall(frame, floor) / 2);
    for (int register = 0; register < BandLevels.REGISTERS; register++) {
      curves[curve++][index] = scaleAboveFloor(bands.level(frame, register), floor);
      curves[curve++][index] = 2 * softsign(bands.rise(frame, register, floor) / 2);
    }
  }

  /**
   * Returns the combined level at {@code first}, {@code first + 1} and further multiples of a
   * frequency.
   */
  private float combLevel(int frame, float hertz, float first) {
    float[] spectrum = spectrogram.spectrum(frame);
    float power = 0;
    for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
      power += Decibels.toPower(spectrogram.levelAt(spectrum, (first + harmonic) * hertz));
    }
    return Decibels.ofPower(power);
  }

  /** Returns the network's input for the frames in {@code [from, to)}. */
  public float[][] batch(int from, int to) {
    float[][] features = new float[COUNT][to - from];
    int feature = 0;
    for (int offset : FRAME_OFFSETS) {
      for (float[] curve : curves) {
        System.arraycopy(curve, PADDING_FRAMES + from + offset, features[feature++], 0, to - from);
      }
      for (int frame = from; frame < to; frame++) {
        float interval =
            pitch[clampFrame(frame + offset)] - pitch[clampFrame(frame + SETTLE_FRAMES)];
        features[feature][frame - from] = 2 * softsign(interval);
      }
      feature++;
    }
    for (int frame = from; frame < to; frame++) {
      features[feature][frame - from] = (pitch[frame] - 64) / 16;
    }
    Arrays.fill(features[++feature], pitchJitter);
    boolean struck = hint == Instrument.PIANO || hint == Instrument.GUITAR;
    boolean sung = hint == Instrument.VOICE;
    Arrays.fill(features[++feature], struck ? 1 : 0);
    Arrays.fill(features[++feature], sung ? 1 : 0);
    Arrays.fill(features[++feature], hint != Instrument.ANY && !struck && !sung ? 1 : 0);
    return features;
  }

  private int clampFrame(int frame) {
    return Math.max(0, Math.min(frames - 1, frame));
  }

  private static float scaleAboveFloor(float level, float floor) {
    return Math.max(0, level - floor) / 20;
  }

  private static float softsign(float value) {
    return value / (1 + Math.abs(value));
  }

  private static float[] fillUnvoiced(PitchTrack track) {
    float[] filled = new float[track.frames()];
    Arrays.fill(filled, 60);
    int gapStart = 0;
    for (int frame = 0; frame < filled.length; frame++) {
      if (track.isVoiced(frame)) {
        int middle = gapStart == 0 ? 0 : (gapStart + frame) / 2;
        if (gapStart > 0) {
          Arrays.fill(filled, gapStart, middle, filled[gapStart - 1]);
        }
        Arrays.fill(filled, middle, frame + 1, track.semitones(frame));
        gapStart = frame + 1;
      }
    }
    if (gapStart > 0) {
      Arrays.fill(filled, gapStart, filled.length, filled[gapStart - 1]);
    }
    return filled;
  }

  /**
   * Returns the median pitch change per frame, scaled. It is high for a voice and low for a piano.
   */
  private static float measureJitter(PitchTrack track) {
    float[] changes = new float[track.frames() + 1];
    int count = 0;
    for (int frame = 1; frame < track.frames(); frame++) {
      if (track.isVoiced(frame) && track.isVoiced(frame - 1)) {
        changes[count++] = Math.abs(track.semitones(frame) - track.semitones(frame - 1));
      }
    }
    Arrays.sort(changes, 0, count);
    return 3 * softsign(changes[count / 2] / 0.04f);
  }
}
