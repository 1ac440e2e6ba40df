package org.earworm.audio.hearing;

import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.mix.ConstantQ;
import org.earworm.audio.mix.Texture;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.contour.Contour;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.Slurs;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Medium;

/**
 * A recording as a catalog keeps it.
 *
 * @param melody of a mix, its lead
 */
public record Reference(Melody melody, Imprint imprint) {
  /**
   * Hears a recording.
   *
   * @param told whether it is one line or a mix; if empty, its sound decides
   * @throws BadInputException if it is silent or holds no pitched sound
   */
  public static Reference of(Recording recording, Optional<Medium> told) {
    Spectrogram spectrogram = Listener.analyse(recording);
    if (!told.equals(Optional.of(Medium.MIX))) {
      Listener solo = Listener.fitted();
      PitchTracker.Result pitch = solo.pitchTracker().track(spectrogram, Instrument.ANY);
      if (told.isPresent() || !Texture.isMix(spectrogram, pitch.track())) {
        return from(solo.hear(spectrogram, pitch, Instrument.ANY), Chroma.NONE);
      }
    }
    return from(Listener.ofLead().hear(spectrogram, Instrument.ANY), ConstantQ.chroma(recording));
  }

  private static Reference from(Performance heard, Chroma chroma) {
    Contour contour = Contour.of(heard.pitch(), 0, heard.pitch().frames());
    return new Reference(Slurs.cut(heard), new Imprint(false, 0, contour, chroma));
  }
}
