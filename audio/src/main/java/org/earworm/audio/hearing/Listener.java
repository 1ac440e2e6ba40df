package org.earworm.audio.hearing;

import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.mix.LeadCandidates;
import org.earworm.audio.network.Network;
import org.earworm.audio.onset.OnsetDetector;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.audio.pitch.SoloCandidates;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.BadInputException;
import org.earworm.melody.contour.Performance;

/** Hears a recording: its spectrum, then its pitch, then where notes may start. */
public record Listener(PitchTracker pitchTracker, OnsetDetector onsetDetector) {
  private static final class Fitted {
    static final Listener LISTENER =
        new Listener(
            new PitchTracker(Network.load("pitch.txt"), SoloCandidates::new),
            new OnsetDetector(Network.load("onset.txt")));
  }

  private static final class FittedToMixes {
    static final Listener LISTENER =
        new Listener(
            new PitchTracker(Network.load("lead-pitch.txt"), LeadCandidates::new),
            new OnsetDetector(Network.load("lead-onset.txt")));
  }

  /** The listener for the lead of a full mix, with the networks of {@code bench/run fit-lead}. */
  public static Listener ofLead() {
    return FittedToMixes.LISTENER;
  }

  /** The listener with the networks that {@code bench/run fit-hearing} wrote. */
  public static Listener fitted() {
    return Fitted.LISTENER;
  }

  /**
   * What a recording holds.
   *
   * @throws BadInputException if it is silent or holds no pitched sound
   */
  public Performance hear(Recording recording, Instrument hint) {
    return hear(analyse(recording), hint);
  }

  static Spectrogram analyse(Recording recording) {
    Spectrogram spectrogram = Spectrogram.of(recording.samples(), recording.sampleRate());
    if (spectrogram.isSilent()) {
      throw new BadInputException("The recording is silent. Check the microphone and try again.");
    }
    return spectrogram;
  }

  Performance hear(Spectrogram spectrogram, Instrument hint) {
    return hear(spectrogram, pitchTracker.track(spectrogram, hint), hint);
  }

  Performance hear(Spectrogram spectrogram, PitchTracker.Result pitch, Instrument hint) {
    Performance heard =
        new Performance(pitch.track(), onsetDetector.find(spectrogram, pitch, hint));

    if (heard.melody().size() == 0) {
      throw new BadInputException(
          hint == Instrument.ANY
              ? "No tune was heard, only noise. Hum or play closer to the microphone, somewhere quiet."
              : "No tune was heard for that instrument. Try again without naming one.");
    }
    return heard;
  }
}
