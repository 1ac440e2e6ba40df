package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How far each aligned note of a query is from its song's note, in pitch and in length. Each error
 * is measured against several estimates of the key or the tempo, since singers drift in different
 * ways.
 */
final class NoteResiduals {
  /** Errors are capped where they estimate the key or the tempo, so that one cannot decide it. */
  private static final double CAP_SEMITONES = 3;

  private static final double CAP_LOG_STRETCH = 0.7;

  /** A note's weight in an estimate of the key grows with its length, up to this. */
  private static final double FULL_WEIGHT_SECONDS = 0.5;

  /** Pulls {@link #intervalBias} towards zero, in seconds times squared semitones. */
  private static final double RIDGE = 2;

  /** Local estimates use this many notes on each side. */
  private static final int RADIUS_NOTES = 16;

  private final List<AlignedNotes> pairs;
  private final double[] semitones;
  private final double[] logStretches;
  private final double meanWritten;
  private final double meanError;
  private final double intervalBias;

  NoteResiduals(List<AlignedNotes> pairs) {
    this.pairs = pairs;
    semitones = lessMedian(pairs.stream().mapToDouble(AlignedNotes::keySemitones).toArray());
    logStretches = lessMedian(pairs.stream().mapToDouble(AlignedNotes::logStretch).toArray());
    double weight = sum(this::weight);
    meanWritten = sum(note -> weight(note) * written(note)) / weight;
    meanError = sum(note -> weight(note) * cappedPitch(note)) / weight;
    intervalBias =
        sum(note -> weight(note) * (written(note) - meanWritten) * (cappedPitch(note) - meanError))
            / (RIDGE + sum(note -> weight(note) * square(written(note) - meanWritten)));
  }

  /** Returns the share by which the intervals are sung too wide; negative if too narrow. */
  double intervalBias() {
    return intervalBias;
  }

  /** Returns a note's error in semitones, in the median key. */
  double pitch(int note) {
    return semitones[note];
  }

  /** Returns a note's error in semitones, in the key of its neighbours. */
  double pitchAmongNeighbours(int note) {
    return semitones[note] - meanAround(note, 0.6, this::cappedPitch, this::weight).orZero();
  }

  /** Returns a note's error in semitones, after allowing for the {@link #intervalBias}. */
  double pitchAtOwnScale(int note) {
    return semitones[note] - meanError - intervalBias * (written(note) - meanWritten);
  }

  /**
   * Returns by how many semitones a note differs from the other times that its written pitch is
   * sung, or NaN if there are none. A singer who misses a pitch tends to miss it alike each time.
   */
  double pitchAmongRepeats(int note) {
    WeightedMean repeats =
        meanAround(
            note,
            0.85,
            this::cappedPitch,
            other -> Math.abs(written(other) - written(note)) < 0.5 ? weight(other) : 0);
    return repeats.weight() == 0 ? Double.NaN : semitones[note] - repeats.orZero();
  }

  /** Returns the log of a note's length over what the median tempo predicts. */
  double length(int note) {
    return logStretches[note];
  }

  /** Returns the log of a note's length over what its neighbours' tempo predicts. */
  double lengthAmongNeighbours(int note) {
    return logStretches[note]
        - meanAround(note, 0.7, this::cappedLength, other -> pairs.get(other).sung().seconds())
            .orZero();
  }

  /** Returns how many seconds late a note is, between the notes this far before and after it. */
  double lateness(int note, int distance) {
    AlignedNotes before = pairs.get(Math.max(0, note - distance));
    AlignedNotes after = pairs.get(Math.min(pairs.size() - 1, note + distance));
    double share =
        (pairs.get(note).written().onsetSeconds() - before.written().onsetSeconds())
            / Math.max(1e-3, after.written().onsetSeconds() - before.written().onsetSeconds());
    return pairs.get(note).sung().onsetSeconds()
        - (1 - share) * before.sung().onsetSeconds()
        - share * after.sung().onsetSeconds();
  }

  private record WeightedMean(double sum, double weight) {
    double orZero() {
      return weight == 0 ? 0 : sum / weight;
    }
  }

  /** Averages over the other notes, whose weights fall by a factor for each note of distance. */
  private WeightedMean meanAround(
      int note, double decay, IntToDoubleFunction value, IntToDoubleFunction weight) {
    double sum = 0;
    double total = 0;
    double nearness = 1;
    for (int distance = 1; distance <= RADIUS_NOTES; distance++, nearness *= decay) {
      for (int other = note - distance; other <= note + distance; other += 2 * distance) {
        if (other >= 0 && other < pairs.size()) {
          double otherWeight = nearness * weight.applyAsDouble(other);
          sum += otherWeight * value.applyAsDouble(other);
          total += otherWeight;
        }
      }
    }
    return new WeightedMean(sum, total);
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int note = 0; note < pairs.size(); note++) {
      sum += term.applyAsDouble(note);
    }
    return sum;
  }

  private double written(int note) {
    return pairs.get(note).written().semitones();
  }

  private double weight(int note) {
    return Math.min(FULL_WEIGHT_SECONDS, pairs.get(note).sung().voicedSeconds());
  }

  private double cappedPitch(int note) {
    return capped(semitones[note], CAP_SEMITONES);
  }

  private double cappedLength(int note) {
    return pairs.get(note).sung().isOpenEnded() ? 0 : capped(logStretches[note], CAP_LOG_STRETCH);
  }

  private static double capped(double value, double cap) {
    return value > cap ? cap : value < -cap ? -cap : value;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double[] lessMedian(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    return Arrays.stream(values).map(value -> value - median).toArray();
  }
}
