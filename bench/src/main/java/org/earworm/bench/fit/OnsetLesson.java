package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.onset.OnsetFeatures;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.bench.corpus.Take;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchTrack;

/** One frame, and how near it is to a true onset. The loss is cross-entropy. */
final class OnsetLesson implements Trainer.Lesson {
  /** Labels are this uncertain, so the target is a bell of this width. */
  private static final double SPREAD_SECONDS = 0.025;

  private final float[][] rows;
  private final float target;

  private OnsetLesson(float[] features, float target) {
    rows = new float[][] {features};
    this.target = target;
  }

  /** The lessons of every other frame of a take. */
  static List<OnsetLesson> of(Take take, PitchTracker tracker, Instrument hint) {
    Recording recording = take.recording();
    Spectrogram spectrogram = Spectrogram.of(recording.samples(), recording.sampleRate());
    var features = new OnsetFeatures(spectrogram, tracker.track(spectrogram, hint), hint);
    float[][] rows = Trainer.transposed(features.batch(0, spectrogram.frames()));
    List<OnsetLesson> lessons = new ArrayList<>();
    for (int frame = 0; frame < rows.length; frame += 2) {
      double nearest = Double.POSITIVE_INFINITY;
      for (Note note : take.notes()) {
        nearest = Math.min(nearest, Math.abs(note.onsetSeconds() - PitchTrack.seconds(frame)));
      }
      double target = Math.exp(-0.5 * Math.pow(nearest / SPREAD_SECONDS, 2));
      lessons.add(new OnsetLesson(rows[frame], (float) target));
    }
    return lessons;
  }

  @Override
  public float[][] rows() {
    return rows;
  }

  @Override
  public void toSlopes(float[] outputs, int first) {
    outputs[first] = (float) (1 / (1 + Math.exp(-outputs[first])) - target);
  }
}
