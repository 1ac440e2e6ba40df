package org.earworm.audio.extract;

import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.mix.ConstantQChroma;
import org.earworm.audio.mix.MixDetector;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.contour.LegatoSplitter;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;

/**
 * The notes and audio features that are indexed for a catalog recording.
 *
 * @param melody the transcribed notes; for a mix, those of its lead melody
 */
public record ReferenceRecording(Melody melody, RecordingFeatures features) {
  /**
   * Transcribes a recording and extracts its features.
   *
   * @param declaredOrigin whether the recording is a solo or a mix; if empty, {@link MixDetector}
   *     decides
   * @throws BadInputException if the recording is silent or has no pitched sound
   */
  public static ReferenceRecording of(Recording recording, Optional<SongOrigin> declaredOrigin) {
    NormalisedSignal signal = NormalisedSignal.of(recording.samples(), recording.sampleRate());
    if (declaredOrigin.equals(Optional.of(SongOrigin.MIX))) {
      return ofMix(recording, new Spectrogram(signal));
    }
    SoloAnalysis solo = SoloAnalysis.of(recording, signal, Instrument.ANY);
    Optional<Spectrogram> mix =
        declaredOrigin.isPresent()
            ? Optional.empty()
            : MixDetector.spectrogramIfMix(signal, solo.frames());
    return mix.map(spectrogram -> ofMix(recording, spectrogram))
        .orElseGet(() -> from(solo.requireTune(Instrument.ANY), Chroma.NONE));
  }

  private static ReferenceRecording ofMix(Recording recording, Spectrogram spectrogram) {
    return from(
        PitchOnsetExtractor.mix().extract(spectrogram, Instrument.ANY),
        ConstantQChroma.chroma(recording));
  }

  private static ReferenceRecording from(PitchAndOnsets performance, Chroma chroma) {
    PitchContour contour = PitchContour.of(performance.pitch(), 0, performance.pitch().frames());
    return new ReferenceRecording(
        LegatoSplitter.split(performance), new RecordingFeatures(false, 0, contour, chroma));
  }
}
