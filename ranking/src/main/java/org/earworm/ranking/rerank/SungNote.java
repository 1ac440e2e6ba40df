package org.earworm.ranking.rerank;

import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;

/**
 * An audio query between two of its onsets, taken as one note.
 *
 * @param seconds the time until the next onset, or the voiced time if the note is open-ended
 * @param isOpenEnded whether a long pause or the end follows, so that the note's length is unknown
 * @param semitones the median pitch
 * @param spreadSemitones the range of the middle three fifths of the pitches
 * @param glideSemitones the median of the note's second half minus that of its first
 * @param skippedOnsets the summed probability of the onsets within the note
 * @param voicing the mean probability that the voiced frames are the tune
 */
record SungNote(
    double onsetSeconds,
    double seconds,
    double voicedSeconds,
    boolean isOpenEnded,
    double semitones,
    double spreadSemitones,
    double glideSemitones,
    double onsetProbability,
    double skippedOnsets,
    double voicing) {

  static SungNote of(PitchAndOnsets performance, int fromOnset, int toOnset) {
    PitchTrack track = performance.pitch();
    int from = performance.onsetFrame(fromOnset);
    int to = performance.onsetFrame(toOnset);
    float[] sorted = track.sortedPitches(from, to);
    double voicing = 0;
    int middle = from;
    for (int frame = from, voiced = 0; frame < to; frame++) {
      if (track.isVoiced(frame)) {
        voicing += performance.salience().frames().get(frame).get(0).probability();
        middle = voiced++ == sorted.length / 2 ? frame : middle;
      }
    }
    double skipped = 0;
    for (int onset = fromOnset + 1; onset < toOnset; onset++) {
      skipped += performance.onsets().get(onset).probability();
    }
    boolean isOpenEnded = performance.isOpenEnded(toOnset - 1);
    return new SungNote(
        PitchTrack.seconds(from),
        PitchTrack.seconds(isOpenEnded ? sorted.length : to - from),
        PitchTrack.seconds(sorted.length),
        isOpenEnded,
        median(sorted),
        sorted[sorted.length * 4 / 5] - sorted[sorted.length / 5],
        median(track.sortedPitches(middle, to)) - median(track.sortedPitches(from, middle + 1)),
        performance.onsets().get(fromOnset).probability(),
        skipped,
        voicing / sorted.length);
  }

  private static float median(float[] sorted) {
    return sorted[sorted.length / 2];
  }
}
