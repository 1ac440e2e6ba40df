package org.earworm.audio.extract;

import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.mix.LeadCandidates;
import org.earworm.audio.network.PerceptronResources;
import org.earworm.audio.onset.OnsetDetector;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.contour.PitchAndOnsets;

/** A front end that picks a pitch track from spectral candidates, and then detects onsets. */
public record PitchOnsetExtractor(PitchTracker pitchTracker, OnsetDetector onsetDetector)
    implements AudioFrontEnd {
  /** Loads the mix networks on first use. */
  private static final class MixModels {
    static final PitchOnsetExtractor EXTRACTOR =
        new PitchOnsetExtractor(
            new PitchTracker(
                PerceptronResources.load(PerceptronResources.class, "lead-pitch.txt"),
                LeadCandidates::new),
            new OnsetDetector(
                PerceptronResources.load(PerceptronResources.class, "lead-onset.txt")));
  }

  /**
   * Returns the extractor for the lead melody of a mix. {@code bench/run fit-lead} trains its
   * networks.
   */
  public static PitchOnsetExtractor mix() {
    return MixModels.EXTRACTOR;
  }

  @Override
  public PitchAndOnsets extract(Recording recording, Instrument hint) {
    return extract(Spectrogram.of(recording.samples(), recording.sampleRate()), hint);
  }

  PitchAndOnsets extract(Spectrogram spectrogram, Instrument hint) {
    if (spectrogram.isSilent()) {
      throw UnusableRecordingException.silent();
    }
    PitchAndOnsets performance = find(spectrogram, hint);
    if (performance.melody().size() == 0) {
      throw new UnusableRecordingException(
          RecordingProblem.NOISY, "No tune was heard, only noise.");
    }
    return performance;
  }

  /** Returns the pitch track and the onsets, of which there may be none. */
  PitchAndOnsets find(Spectrogram spectrogram, Instrument hint) {
    PitchTracker.TrackedPitch pitch = pitchTracker.track(spectrogram, hint);
    return new PitchAndOnsets(pitch.track(), onsetDetector.find(spectrogram, pitch, hint));
  }
}
