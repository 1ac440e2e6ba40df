package org.earworm.bench.label;

import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.AudioFrontEnd;
import org.earworm.melody.BadInputException;
import org.earworm.melody.contour.PitchAndOnsets;

/** A front end that picks a pitch track from spectral candidates, and then detects onsets. */
public record PitchOnsetExtractor(PitchTracker pitchTracker, OnsetDetector onsetDetector)
    implements AudioFrontEnd {
  @Override
  public PitchAndOnsets extract(Recording recording, Instrument hint) {
    Spectrogram spectrogram = Spectrogram.of(recording.samples(), recording.sampleRate());
    if (spectrogram.isSilent()) {
      throw new BadInputException("The recording is silent.");
    }
    PitchTracker.TrackedPitch pitch = pitchTracker.track(spectrogram, hint);
    PitchAndOnsets performance =
        new PitchAndOnsets(pitch.track(), onsetDetector.find(spectrogram, pitch, hint));
    if (performance.melody().size() == 0) {
      throw new BadInputException("No tune was heard, only noise.");
    }
    return performance;
  }
}
