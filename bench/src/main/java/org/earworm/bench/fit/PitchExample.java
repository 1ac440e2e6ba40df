package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.LabelledRecording;
import org.earworm.bench.label.PitchCandidates;
import org.earworm.bench.label.SoloCandidates;
import org.earworm.bench.label.Spectrogram;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchTrack;

/**
 * A training example for the pitch network: one frame's pitch candidates, and which of them is
 * correct, if any. The loss is softmax cross-entropy, with a fixed logit of zero for "unvoiced".
 */
final class PitchExample implements AdamTrainer.TrainingExample {

  private static final float UNVOICED = 0;
  private static final float UNKNOWN = Float.NaN;
  private static final float TOLERANCE_SEMITONES = 1.2f;

  /** Neighbouring frames are much alike, so only one in this many is kept. */
  private static final int STRIDE = 3;

  private final float[][] rows;
  private final int candidateCount;

  /** The index of the correct candidate, or {@code rows.length} if the frame is unvoiced. */
  private final int correctIndex;

  private PitchExample(float[][] rows, int candidateCount, int correctIndex) {
    this.rows = rows;
    this.candidateCount = candidateCount;
    this.correctIndex = correctIndex;
  }

  /**
   * Returns the examples of a recording with labelled notes. Skips frames at the edges of a note,
   * and frames in which a note may still ring.
   */
  static List<PitchExample> of(LabelledRecording labelled) {
    float[] truth = new float[PitchTrack.frameAt(labelled.recording().seconds()) + 1000];
    double ringSeconds = labelled.instrument() == Instrument.VOICE ? 0.12 : 0.5;
    for (Note note : labelled.notes()) {
      fill(truth, note.onsetSeconds() - 0.06, note.endSeconds() + ringSeconds, UNKNOWN);
    }
    for (Note note : labelled.notes()) {
      fill(
          truth,
          note.onsetSeconds() + 0.035,
          note.endSeconds() - 0.015,
          (float) note.pitchSemitones());
    }
    return of(labelled.recording(), truth);
  }

  /**
   * Returns the examples of a recording with a pitch label every {@code stepSeconds}. A label of
   * zero means unvoiced.
   */
  static List<PitchExample> of(Recording recording, double[] semitones, double stepSeconds) {
    float[] truth = new float[PitchTrack.frameAt(recording.seconds()) + 1];
    for (int frame = 0; frame < truth.length; frame++) {
      int step = (int) (PitchTrack.seconds(frame) / stepSeconds);
      boolean inside = step >= 1 && step + 1 < semitones.length;
      boolean edge =
          !inside || (semitones[step] == 0 && semitones[step - 1] + semitones[step + 1] > 0);
      truth[frame] = edge ? UNKNOWN : (float) semitones[step];
    }
    return of(recording, truth);
  }

  private static void fill(float[] truth, double fromSeconds, double toSeconds, float value) {
    int from = Math.max(0, PitchTrack.frameAt(fromSeconds));
    Arrays.fill(truth, from, Math.max(from, PitchTrack.frameAt(toSeconds)), value);
  }

  private static List<PitchExample> of(Recording recording, float[] truth) {
    Spectrogram spectrogram = Spectrogram.of(recording.samples(), recording.sampleRate());
    PitchCandidates allCandidates = new SoloCandidates(spectrogram);
    List<PitchExample> examples = new ArrayList<>();
    for (int frame = 0; frame < spectrogram.frames(); frame += STRIDE) {
      PitchCandidates.FrameCandidates candidates = allCandidates.inFrames(frame, frame + 1);
      float[] pitches = candidates.semitones();
      int candidateCount = 0;
      int correctIndex = pitches.length;
      float nearestSemitones = TOLERANCE_SEMITONES;
      for (;
          candidateCount < pitches.length && !Float.isNaN(pitches[candidateCount]);
          candidateCount++) {
        if (Math.abs(pitches[candidateCount] - truth[frame]) < nearestSemitones) {
          nearestSemitones = Math.abs(pitches[candidateCount] - truth[frame]);
          correctIndex = candidateCount;
        }
      }
      if (correctIndex < pitches.length || truth[frame] == UNVOICED) {
        examples.add(
            new PitchExample(
                AdamTrainer.transposed(candidates.features()), candidateCount, correctIndex));
      }
    }
    return examples;
  }

  @Override
  public float[][] rows() {
    return rows;
  }

  @Override
  public void toLossGradients(float[] outputs, int offset) {
    double total = 1;
    for (int k = 0; k < candidateCount; k++) {
      total += Math.exp(outputs[offset + k]);
    }
    for (int k = 0; k < rows.length; k++) {
      double probability = k < candidateCount ? Math.exp(outputs[offset + k]) / total : 0;
      outputs[offset + k] = (float) probability - (k == correctIndex ? 1 : 0);
    }
  }
}
