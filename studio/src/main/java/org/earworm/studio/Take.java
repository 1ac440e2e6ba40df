package org.earworm.studio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.audio.extract.UnusableRecordingException;
import org.earworm.audio.file.AudioFiles;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LegatoSplitter;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.studio.harmony.ScaleQuantizer;
import org.earworm.studio.rhythm.BarEstimator;
import org.earworm.studio.rhythm.BarHypothesis;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.rhythm.WrittenBars;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.archive.FirstSong;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * The studio's input: a recording, or the melody of a score.
 *
 * @param recorded present for a recording
 * @param score present for a score
 */
public record Take(Melody melody, Optional<RecordedTake> recorded, Optional<Arrangement> score) {
  private static final int MIN_NOTES = 5;
  private static final int MIN_SECONDS = 4;
  private static final int MAX_SKIP_SECONDS = 60;

  /** A recording with its pitch track and onsets. */
  public record RecordedTake(Recording recording, PitchAndOnsets pitchAndOnsets) {}

  /**
   * Reads a recording, or the first song of a score file.
   *
   * @param skipSeconds the time to cut from the start of a recording; a negative value prepends
   *     silence
   * @throws BadInputException if the input is too long, too short, silent, or speech
   */
  public static Take read(Path file, double skipSeconds, int maxSeconds) throws IOException {
    if (!(Math.abs(skipSeconds) <= MAX_SKIP_SECONDS)) {
      throw new BadInputException(
          "Skip at most " + MAX_SKIP_SECONDS + " seconds either way, not " + skipSeconds + ".");
    }
    byte[] header = ScoreFormat.readStart(file);
    if (ScoreFormat.of(header, String.valueOf(file.getFileName())).isEmpty()
        && AudioFiles.isRecording(file)) {
      return of(
          skipStart(
              AudioFiles.read(file, Math.min(maxSeconds, Recording.MAX_SECONDS)), skipSeconds));
    }
    Arrangement song = FirstSong.read(file);
    if (skipSeconds != 0) {
      throw new BadInputException(
          "Only a recording can be skipped into. Leave that out for a score.");
    }
    Melody melody = MelodySelection.of(song).melody();
    if (melody.size() < MIN_NOTES) {
      throw new BadInputException(
          "The tune has only " + melody.size() + " notes. Give at least " + MIN_NOTES + ".");
    } else if (melody.note(melody.size() - 1).endSeconds() > maxSeconds) {
      throw new BadInputException(
          "The tune lasts over " + maxSeconds + " seconds, which is the limit. Give a part of it.");
    }
    return new Take(melody, Optional.empty(), Optional.of(song));
  }

  private static Recording skipStart(Recording recording, double seconds) {
    float[] samples = recording.samples();
    int skippedSamples =
        (int) Math.min(samples.length, Math.round(seconds * recording.sampleRate()));
    float[] remaining = new float[samples.length - skippedSamples];
    System.arraycopy(
        samples,
        Math.max(0, skippedSamples),
        remaining,
        Math.max(0, -skippedSamples),
        Math.min(samples.length, remaining.length));
    return new Recording(remaining, recording.sampleRate());
  }

  /**
   * Transcribes a recording.
   *
   * @throws BadInputException if the recording is too short, silent, or speech
   */
  public static Take of(Recording recording) {
    if (recording.seconds() < MIN_SECONDS) {
      throw tooShort();
    }
    SoloAnalysis analysis = SoloAnalysis.of(recording, Instrument.ANY);
    PitchAndOnsets pitchAndOnsets = analysis.requireTune(Instrument.ANY);
    Melody melody = LegatoSplitter.split(pitchAndOnsets);
    if (analysis.isOnlySpeech()) {
      throw new UnusableRecordingException(
          RecordingProblem.SPEECH, RecordingProblem.SPEECH.advice());
    } else if (melody.size() < MIN_NOTES
        || melody.note(melody.size() - 1).endSeconds() - melody.note(0).onsetSeconds()
            < MIN_SECONDS - 1) {
      throw tooShort();
    }
    return new Take(
        melody, Optional.of(new RecordedTake(recording, pitchAndOnsets)), Optional.empty());
  }

  private static BadInputException tooShort() {
    return new BadInputException(
        "The take is too short. It needs "
            + MIN_SECONDS
            + " seconds and "
            + MIN_NOTES
            + " notes, and twenty seconds is good.");
  }

  /**
   * Returns the tuning offset from A = 440 Hz, within half a semitone either way. It is the
   * circular mean of the notes' offsets, weighted by duration.
   */
  public double tuningSemitones() {
    double sines = 0;
    double cosines = 0;
    for (Note note : melody.notes()) {
      double angle = 2 * Math.PI * (note.pitchSemitones() % 1);
      sines += note.durationSeconds() * Math.sin(angle);
      cosines += note.durationSeconds() * Math.cos(angle);
    }
    return Math.atan2(sines, cosines) / (2 * Math.PI);
  }

  /** Returns the notes retuned to A = 440 Hz. Sung notes are also quantised to a scale. */
  public List<Note> tunedNotes() {
    double tuning = tuningSemitones();
    List<Note> tuned =
        melody.notes().stream()
            .map(
                note ->
                    new Note(
                        note.onsetSeconds(),
                        note.durationSeconds(),
                        Math.max(0, Math.min(127, note.pitchSemitones() - tuning))))
            .toList();
    return recorded.isPresent() ? ScaleQuantizer.quantize(tuned) : tuned;
  }

  /**
   * Returns the most likely placements of bar lines, best first. A score keeps its own bars unless
   * the options give a metre.
   */
  public List<BarHypothesis> barHypotheses(TimingOptions timing) {
    if (score.isPresent()
        && (timing.beatsPerMinute().isPresent() || timing.startSeconds().isPresent())) {
      throw new BadInputException("A score has a tempo and a start of its own. Leave those out.");
    }
    return score
        .map(music -> WrittenBars.of(music, melody, timing.beatsPerBar()))
        .filter(hypotheses -> !hypotheses.isEmpty())
        .orElseGet(() -> BarEstimator.of(melody, timing));
  }
}
