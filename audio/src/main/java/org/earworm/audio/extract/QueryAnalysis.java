package org.earworm.audio.extract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.salience.EnsembleTracker;
import org.earworm.audio.salience.FrameEstimate;
import org.earworm.audio.salience.LeadRoll;
import org.earworm.audio.salience.LeadTracker;
import org.earworm.audio.salience.LogSpectrum;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.StereoSound;
import org.earworm.melody.contour.HeardTune;
import org.earworm.melody.contour.PianoRoll;

/**
 * The ways to hear a recorded query. The solo networks always run, and their estimates decide which
 * other hearings are worth trying, and in which order. A hum in quiet gets no other.
 */
public final class QueryAnalysis {
  /** Hums in a noisy room reach about this probability of music, and few bands are below it. */
  private static final double MIN_MUSIC = 0.3;

  /**
   * Most instruments keep to semitones better than the first, and few singers do. Hardly any
   * reaches the second.
   */
  private static final double MIN_PLAYED_TUNING = 0.42;

  private static final double MAX_SUNG_TUNING = 0.6;

  /** Someone who hums over music is heard for at least this share of the time. */
  private static final double MIN_HUMMED_SHARE = 0.55;

  private final SoloAnalysis solo;
  private final NormalisedSignal signal;
  private final Supplier<LogSpectrum> spectrum;
  private final boolean isMusic;
  private final boolean isLineClear;

  /** How well the line keeps to semitones, from 0 to 1. */
  private final double inTune;

  QueryAnalysis(SoloAnalysis solo, NormalisedSignal signal, Supplier<LogSpectrum> spectrum) {
    this.spectrum = spectrum;
    this.solo = solo;
    this.signal = signal;
    double cosines = 0;
    double sines = 0;
    double tune = 0;
    double music = 0;
    for (FrameEstimate frame : solo.frames()) {
      cosines += frame.tune() * Math.cos(2 * Math.PI * frame.semitones());
      sines += frame.tune() * Math.sin(2 * Math.PI * frame.semitones());
      tune += frame.tune();
      music += frame.music();
    }
    isMusic = music > MIN_MUSIC * solo.frames().size();
    inTune = Math.hypot(cosines, sines) / (tune + 1e-9);
    isLineClear = tune > MIN_HUMMED_SHARE * solo.frames().size();
  }

  /**
   * Analyses a recording.
   *
   * @throws UnusableRecordingException if it is silent
   */
  public static QueryAnalysis of(Recording recording, Instrument hint) {
    NormalisedSignal signal = NormalisedSignal.of(recording.samples(), recording.sampleRate());
    LogSpectrum spectrum = new LogSpectrum(signal);
    return new QueryAnalysis(
        SoloAnalysis.ofOneLine(recording, signal, spectrum, hint), signal, () -> spectrum);
  }

  public SoloAnalysis solo() {
    return solo;
  }

  /**
   * Returns the hearings, likeliest first. The other networks run only when theirs is asked for.
   */
  public List<Supplier<HeardTune>> hearings() {
    Supplier<HeardTune> line = solo::performance;
    Supplier<HeardTune> players = () -> EnsembleTracker.fastest().track(spectrum.get());
    Supplier<HeardTune> record = () -> asRecord(signal);
    if (inTune < MIN_PLAYED_TUNING) {
      return !isMusic
          ? List.of(line)
          : isLineClear ? List.of(line, record, players) : List.of(record, players, line);
    } else if (isMusic) {
      return isLineClear ? List.of(players, record, line) : List.of(players, record);
    }
    return inTune < MAX_SUNG_TUNING ? List.of(line, players) : List.of(players, line, record);
  }

  /** Returns the piano roll of a record's leads. */
  public static PianoRoll asRecord(NormalisedSignal signal) {
    int length = (int) Math.min(signal.samples().length, PianoRoll.MAX_SECONDS * signal.rate());
    return LeadRoll.of(
        LeadTracker.fastest()
            .track(StereoSound.mono(Arrays.copyOf(signal.samples(), length), signal.rate())));
  }

  /** Returns the likeliest reason, if a search should fail. A band's other parts are no noise. */
  public Optional<RecordingProblem> problem() {
    boolean isBand =
        (inTune >= MIN_PLAYED_TUNING || !isLineClear) && FrameEstimate.isMix(solo.frames());
    return solo.problem()
        .filter(
            problem ->
                !isBand
                    || problem == RecordingProblem.QUIET
                    || problem == RecordingProblem.CLIPPED);
  }
}
