package org.earworm.audio.extract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.salience.FrameEstimate;
import org.earworm.audio.salience.LogSpectrum;
import org.earworm.audio.salience.NoteDecoder;
import org.earworm.audio.salience.TuneTracker;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.StereoSound;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;

/**
 * The front end's result for a recording of one voice or instrument, in quiet or in noise.
 *
 * @param frames the networks' estimates, from which the rest is derived
 * @param problem the likeliest reason, if a search with this recording should fail
 */
public record SoloAnalysis(
    List<FrameEstimate> frames, PitchAndOnsets performance, Optional<RecordingProblem> problem) {
  private static final int MAX_HELD_NOTE_SECONDS = 6;

  /**
   * Analyses a recording. If it holds only music with several parts, the tune is that music's lead.
   *
   * @throws UnusableRecordingException if it is silent
   */
  public static SoloAnalysis of(Recording recording, Instrument hint) {
    NormalisedSignal signal = NormalisedSignal.of(recording.samples(), recording.sampleRate());
    return ofOneLine(recording, signal, new LogSpectrum(signal), hint).withLeadOfMix(signal);
  }

  static SoloAnalysis ofOneLine(
      Recording recording, NormalisedSignal signal, LogSpectrum spectrum, Instrument hint) {
    SoloAnalysis solo =
        of(
            recording,
            signal,
            signal.isSilent() ? List.of() : TuneTracker.fastest().track(spectrum, hint, 0));
    boolean mayBeHeld =
        solo.performance.melody().size() == 0 && recording.seconds() <= MAX_HELD_NOTE_SECONDS;
    return mayBeHeld ? solo.withHeldNote(signal, hint) : solo;
  }

  /** One note that fills a brief recording passes for steady noise, until silence follows it. */
  private SoloAnalysis withHeldNote(NormalisedSignal signal, Instrument hint) {
    float[] padded = Arrays.copyOf(signal.samples(), 2 * signal.samples().length);
    List<FrameEstimate> again =
        TuneTracker.fastest()
            .track(new NormalisedSignal(padded, signal.rate(), signal.peak(), false), hint);
    return new SoloAnalysis(frames, NoteDecoder.decode(again.subList(0, frames.size())), problem);
  }

  /** Music that has no solo over it is not background, but what the user played. */
  private SoloAnalysis withLeadOfMix(NormalisedSignal signal) {
    if (performance.melody().size() >= QueryLength.MIN_NOTES || !FrameEstimate.isMix(frames)) {
      return this;
    }
    StereoSound sound = StereoSound.mono(signal.samples(), signal.rate());
    try {
      PitchAndOnsets lead = MixAnalysis.of(() -> SoundStream.of(sound)).mainLead().performance();
      return new SoloAnalysis(
          frames,
          new PitchAndOnsets(lead.pitch(), lead.onsets()),
          problem.filter(cause -> cause != RecordingProblem.NOISY));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  static SoloAnalysis of(Recording recording, NormalisedSignal signal, Instrument hint) {
    return of(
        recording,
        signal,
        signal.isSilent() ? List.of() : TuneTracker.fastest().track(signal, hint));
  }

  static SoloAnalysis of(Recording recording, NormalisedSignal signal, List<FrameEstimate> frames) {
    if (signal.isSilent()) {
      throw UnusableRecordingException.silent();
    }
    return new SoloAnalysis(
        frames,
        NoteDecoder.decode(frames),
        RecordingDiagnosis.of(recording, signal.peak(), frames));
  }

  /**
   * Returns the tune.
   *
   * @param hint the hint that the recording was analysed with
   * @throws UnusableRecordingException if it has no notes
   */
  public PitchAndOnsets requireTune(Instrument hint) {
    if (performance.melody().size() == 0) {
      throw noTune(hint);
    }
    return performance;
  }

  private UnusableRecordingException noTune(Instrument hint) {
    RecordingProblem cause = problem.orElse(RecordingProblem.NOISY);
    if (cause != RecordingProblem.NOISY) {
      return new UnusableRecordingException(cause, "No tune was heard. " + cause.advice());
    }
    return new UnusableRecordingException(
        cause,
        hint == Instrument.ANY
            ? "No tune was heard, only noise. " + cause.advice()
            : "No tune was heard for that instrument. Try again without naming one, or somewhere less noisy.");
  }

  /** Returns the error for a search with this tune, which has fewer notes than one needs. */
  public UnusableRecordingException tooFewNotes(Instrument hint) {
    int notes = performance.melody().size();
    RecordingProblem cause = problem.orElse(RecordingProblem.SHORT);
    return notes == 0
        ? noTune(hint)
        : new UnusableRecordingException(
            cause, QueryLength.tooFewNotes(notes, QueryLength.MIN_NOTES, cause.advice()));
  }

  /** Returns whether the recording is of talk, with next to no tune. */
  public boolean isOnlySpeech() {
    return problem.equals(Optional.of(RecordingProblem.SPEECH));
  }
}
