package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.LabelledRecording;
import org.earworm.bench.label.OnsetFeatures;
import org.earworm.bench.label.PitchTracker;
import org.earworm.bench.label.Spectrogram;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchTrack;

/**
 * A training example for the onset network: one frame, with a target that falls with its distance
 * from the nearest true onset. The loss is cross-entropy.
 */
final class OnsetExample implements AdamTrainer.TrainingExample {
  /**
   * The standard deviation of the Gaussian target around an onset. It reflects the labels'
   * uncertainty.
   */
  private static final double SPREAD_SECONDS = 0.025;

  private final float[][] rows;
  private final float target;

  private OnsetExample(float[] features, float target) {
    rows = new float[][] {features};
    this.target = target;
  }

  /** Returns an example for every second frame of a recording. */
  static List<OnsetExample> of(LabelledRecording labelled, PitchTracker tracker, Instrument hint) {
    Recording recording = labelled.recording();
    Spectrogram spectrogram = Spectrogram.of(recording.samples(), recording.sampleRate());
    var features = new OnsetFeatures(spectrogram, tracker.track(spectrogram, hint), hint);
    float[][] rows = AdamTrainer.transposed(features.batch(0, spectrogram.frames()));
    List<OnsetExample> examples = new ArrayList<>();
    for (int frame = 0; frame < rows.length; frame += 2) {
      double nearestSeconds = Double.POSITIVE_INFINITY;
      for (Note note : labelled.notes()) {
        nearestSeconds =
            Math.min(nearestSeconds, Math.abs(note.onsetSeconds() - PitchTrack.seconds(frame)));
      }
      double target = Math.exp(-0.5 * Math.pow(nearestSeconds / SPREAD_SECONDS, 2));
      examples.add(new OnsetExample(rows[frame], (float) target));
    }
    return examples;
  }

  @Override
  public float[][] rows() {
    return rows;
  }

  @Override
  public void toLossGradients(float[] outputs, int offset) {
    outputs[offset] = (float) (1 / (1 + Math.exp(-outputs[offset])) - target);
  }
}
