package org.earworm.audio.extract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Recording;
import org.earworm.audio.salience.FrameEstimate;

/**
 * Finds what is most likely wrong with a recording. Many recordings with a problem still find their
 * song, so it is reported only when a search fails. The thresholds are set by judgement, and {@code
 * bench/run problems} measures them.
 */
final class RecordingDiagnosis {
  /** 40 dB below the full scale of a decoded file. */
  private static final double QUIET_PEAK = 0.01;

  /** Clipping repeats the peak value exactly, in at least this share of the samples. */
  private static final double FLAT_SHARE = 0.05;

  /** A codec ripples the flat tops. A steady sinusoid has 13% of its samples this near its peak. */
  private static final double NEAR_PEAK = 0.98;

  private static final double NEAR_PEAK_SHARE = 0.16;

  /** A recording is speech if there is this much more talk than tune. */
  private static final double SPEECH_PER_TUNE = 4;

  private static final double MIN_SPEECH_SHARE = 0.2;

  /** The networks are surer than this of a tune's frames, unless something masks it. */
  private static final double CLEAR_VOICING = 0.88;

  /** A recording is not noisy if a quarter of it has under this share of its loud parts' power. */
  private static final double QUIET_BACKGROUND = 0.01;

  /** A tune that is heard in this share of a recording has come through whatever else is there. */
  private static final double HEARD_SHARE = 0.7;

  private static final double LEVEL_SECONDS = 0.05;

  private static final double MIN_RECORDING_SECONDS = 2.5;
  private static final double ENOUGH_TUNE_SECONDS = 3.5;

  private RecordingDiagnosis() {}

  static Optional<RecordingProblem> of(
      Recording recording, double peak, List<FrameEstimate> frames) {
    double tune = 0;
    double tuneSquared = 0;
    double speech = 0;

    for (FrameEstimate frame : frames) {
      tune += frame.tune();
      tuneSquared += frame.tune() * frame.voicing();
      speech += frame.talk();
    }
    if (peak < QUIET_PEAK) {
      return Optional.of(RecordingProblem.QUIET);
    } else if (isClipped(recording.samples())) {
      return Optional.of(RecordingProblem.CLIPPED);
    } else if (speech > SPEECH_PER_TUNE * tune && speech > MIN_SPEECH_SHARE * frames.size()) {
      return Optional.of(RecordingProblem.SPEECH);
    } else if (recording.seconds() < MIN_RECORDING_SECONDS) {
      return Optional.of(RecordingProblem.SHORT);
    } else if (tuneSquared <= CLEAR_VOICING * tune
        && tune < HEARD_SHARE * frames.size()
        && hasBackground(recording)) {
      return Optional.of(RecordingProblem.NOISY);
    }
    return tune < ENOUGH_TUNE_SECONDS * FrameEstimate.PER_SECOND
        ? Optional.of(RecordingProblem.SHORT)
        : Optional.empty();
  }

  private static boolean hasBackground(Recording recording) {
    float[] samples = recording.samples();
    int window = (int) (LEVEL_SECONDS * recording.sampleRate());
    double[] powers = new double[samples.length / window];
    for (int i = 0; i < powers.length * window; i++) {
      powers[i / window] += samples[i] * samples[i];
    }
    Arrays.sort(powers);
    return powers[powers.length / 4] > QUIET_BACKGROUND * powers[powers.length * 9 / 10];
  }

  private static boolean isClipped(float[] samples) {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.abs(sample) > peak ? Math.abs(sample) : peak;
    }
    int nearPeak = 0;
    int flat = 0;
    for (int i = 1; i < samples.length; i++) {
      if (Math.abs(samples[i]) >= NEAR_PEAK * peak) {
        nearPeak++;
        flat += samples[i] == samples[i - 1] ? 1 : 0;
      }
    }
    return flat > FLAT_SHARE * samples.length || nearPeak > NEAR_PEAK_SHARE * samples.length;
  }
}
