package org.earworm.audio.extract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoundStream.SoundOpener;
import org.earworm.audio.extract.SoundWindows.SoundWindow;
import org.earworm.audio.salience.FrameEstimate;
import org.earworm.audio.salience.TuneTracker;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.StereoSound;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.LegatoSplitter;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;

/**
 * The notes and audio features that are indexed for a catalog recording.
 *
 * @param lines the transcribed notes, with the likeliest melody first; a solo has one line
 */
public record ReferenceRecording(List<Melody> lines, RecordingFeatures features) {
  private static final int SOLO_WINDOW_SECONDS = 20;
  private static final int SOLO_MARGIN_SECONDS = 2;

  /** So much of a long recording's first window is tried for a mix before the whole window. */
  private static final int PROBE_SECONDS = 8;

  /** A recording is a mix as soon as this share of its windows so far are. */
  private static final double MIN_MIX_SHARE = 0.34;

  public Melody melody() {
    return lines.get(0);
  }

  /** Like {@link #of(SoundOpener, Optional)}, for a recording in memory. */
  public static ReferenceRecording of(Recording recording, Optional<SongOrigin> declaredOrigin) {
    try {
      return of(
          () -> SoundStream.of(StereoSound.mono(recording.samples(), recording.sampleRate())),
          declaredOrigin);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Transcribes a recording and extracts its features, one window at a time.
   *
   * @param declaredOrigin whether the recording is a solo or a mix; if empty, the front end decides
   * @throws BadInputException if the recording is silent or has no pitched sound
   */
  public static ReferenceRecording of(SoundOpener sound, Optional<SongOrigin> declaredOrigin)
      throws IOException {
    try (SoundWindows windows = new SoundWindows(sound)) {
      if (!declaredOrigin.equals(Optional.of(SongOrigin.MIX))) {
        Optional<ReferenceRecording> solo = ofSolo(windows, declaredOrigin.isPresent());
        if (solo.isPresent()) {
          return solo.get();
        }
        windows.rewind();
      }
      return MixAnalysis.of(windows).toReference();
    }
  }

  /** Returns empty, and stops early, if the recording turns out to be a mix. */
  private static Optional<ReferenceRecording> ofSolo(SoundWindows windows, boolean isDeclared)
      throws IOException {
    PerformanceBuilder builder = new PerformanceBuilder();
    Optional<RecordingProblem> problem = Optional.empty();
    int sounding = 0;
    int mixes = 0;
    for (Optional<SoundWindow> next = windows.next(SOLO_WINDOW_SECONDS, SOLO_MARGIN_SECONDS);
        next.isPresent();
        next = windows.next(SOLO_WINDOW_SECONDS, SOLO_MARGIN_SECONDS)) {
      StereoSound sound = next.get().sound();
      if (!isDeclared && sounding == 0 && !next.get().isLast() && endsAsMix(sound)) {
        return Optional.empty();
      }
      NormalisedSignal signal = NormalisedSignal.of(sound.mid().clone(), sound.rate());
      if (signal.isSilent()) {
        builder.appendSilence(next.get());
        continue;
      }
      SoloAnalysis solo =
          SoloAnalysis.of(new Recording(sound.mid(), (int) sound.rate()), signal, Instrument.ANY);
      sounding++;
      mixes += !isDeclared && FrameEstimate.isMix(solo.frames()) ? 1 : 0;
      if (mixes >= MIN_MIX_SHARE * sounding) {
        return Optional.empty();
      }
      problem = problem.or(solo::problem);
      builder.append(next.get(), solo.performance());
    }
    if (sounding == 0) {
      throw UnusableRecordingException.silent();
    }
    PitchAndOnsets tune =
        new SoloAnalysis(List.of(), builder.build(), problem).requireTune(Instrument.ANY);
    PitchContour contour = PitchContour.of(tune.pitch(), 0, tune.pitch().frames());
    return Optional.of(
        new ReferenceRecording(
            List.of(LegatoSplitter.split(tune)),
            new RecordingFeatures(false, 0, contour, LeadSalience.NONE)));
  }

  private static boolean endsAsMix(StereoSound sound) {
    int from = sound.mid().length - (int) (PROBE_SECONDS * sound.rate());
    NormalisedSignal end =
        NormalisedSignal.of(
            Arrays.copyOfRange(sound.mid(), from, sound.mid().length), sound.rate());
    return !end.isSilent() && FrameEstimate.isMix(TuneTracker.fastest().track(end, Instrument.ANY));
  }

  /** Returns the reference of a mix whose sung lines are known, with the likeliest first. */
  public static ReferenceRecording withKnownMelody(SoundOpener sound, List<Melody> known)
      throws IOException {
    return MixAnalysis.of(sound).withKnownMelody(known);
  }
}
