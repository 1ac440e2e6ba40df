package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.QueryProfile;

/** Maps a song onto a query's time axis and key, through their alignment. */
final class SongProjection {
  /** A projected song has this many more steps at each end, so that a path can stray from it. */
  static final int MARGIN_STEPS = 12;

  private static final double STEP_SECONDS = PitchContour.STEP_SECONDS;

  /** The contour ends at most this many frames after the last onset. */
  private static final int LAST_NOTE_FRAMES = 400;

  private final List<Onset> onsets;
  private final int firstFrame;

  private final PitchContour queryContour;

  SongProjection(PitchAndOnsets performance) {
    onsets = performance.onsets();
    firstFrame = onsets.get(0).frame();
    int end =
        onsets.size() > QueryProfile.MAX_ROWS
            ? onsets.get(QueryProfile.MAX_ROWS).frame()
            : Math.min(
                performance.pitch().frames(),
                onsets.get(onsets.size() - 1).frame() + LAST_NOTE_FRAMES);
    queryContour = PitchContour.of(performance.pitch(), firstFrame, end);
  }

  /** Returns the query's contour, starting at its first onset. */
  PitchContour contour() {
    return queryContour;
  }

  /** Returns the song's pitch at each step of the query and of the margins, in the query's key. */
  float[] semitones(AlignedSong song) {
    // A recording's contour is that of its first line.
    RecordingFeatures heard = song.line().rank() == 0 ? song.recording() : RecordingFeatures.NONE;
    float[] pitches = inQueryTime(song.melody(), heard.contour(), song.alignment());
    float key = keyOffset(pitches, song.alignment());
    for (int step = 0; step < pitches.length; step++) {
      pitches[step] += key;
    }
    return pitches;
  }

  int firstFrame() {
    return firstFrame;
  }

  private float[] inQueryTime(Melody song, PitchContour recorded, Alignment alignment) {
    List<Alignment.AlignedSpan> spans = alignment.spans();
    int last = spans.size() - 1;
    double[] queryTimes = new double[spans.size()];
    double[] songTimes = new double[spans.size()];
    Arrays.setAll(
        queryTimes,
        i -> PitchTrack.seconds(onsets.get(spans.get(i).fromOnset()).frame() - firstFrame));
    Arrays.setAll(songTimes, i -> song.note(spans.get(i).fromNote()).onsetSeconds());
    double meanTempoRatio =
        last == 0 ? 1 : (songTimes[last] - songTimes[0]) / (queryTimes[last] - queryTimes[0]);
    float[] songPitches = new float[queryContour.steps() + 2 * MARGIN_STEPS];
    int span = 0;
    int note = 0;
    for (int step = 0; step < songPitches.length; step++) {
      double seconds = (step - MARGIN_STEPS + 0.5) * STEP_SECONDS;
      while (span < last && queryTimes[span + 1] <= seconds) {
        span++;
      }
      double tempoRatio =
          seconds < queryTimes[0] || span == last
              ? meanTempoRatio
              : (songTimes[span + 1] - songTimes[span]) / (queryTimes[span + 1] - queryTimes[span]);
      double songSeconds = songTimes[span] + (seconds - queryTimes[span]) * tempoRatio;
      while (note + 1 < song.size() && song.note(note + 1).onsetSeconds() <= songSeconds) {
        note++;
      }
      float recordedPitch = recorded.semitones((int) (songSeconds / STEP_SECONDS));
      songPitches[step] =
          Float.isNaN(recordedPitch) ? (float) song.note(note).pitchSemitones() : recordedPitch;
    }
    return songPitches;
  }

  /**
   * Returns the median of the query's pitch minus the song's, in semitones. Only the aligned part
   * counts, since a false start may be in another key.
   */
  private float keyOffset(float[] songPitches, Alignment alignment) {
    int from = stepAt(alignment.first().fromOnset());
    float[] differences = new float[stepAt(alignment.last().toOnset()) - from];
    int count = 0;
    for (int step = from; step < from + differences.length; step++) {
      if (!Float.isNaN(queryContour.semitones(step))) {
        differences[count++] = queryContour.semitones(step) - songPitches[step + MARGIN_STEPS];
      }
    }
    Arrays.sort(differences, 0, count);
    return count == 0 ? 0 : differences[count / 2];
  }

  private int stepAt(int onset) {
    return onset >= onsets.size()
        ? queryContour.steps()
        : Math.min(
            queryContour.steps(),
            (onsets.get(onset).frame() - firstFrame) / PitchContour.FRAMES_PER_STEP);
  }
}
