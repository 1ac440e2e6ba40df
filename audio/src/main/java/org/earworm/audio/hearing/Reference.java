package org.earworm.audio.hearing;

import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.mix.ConstantQ;
import org.earworm.audio.mix.Texture;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.contour.Contour;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.PitchTrack;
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
    Medium medium =
        told.orElseGet(
            () -> Texture.isMix(spectrogram, soloPitch(spectrogram)) ? Medium.MIX : Medium.SOLO);
    boolean mixed = medium == Medium.MIX;
    Performance heard =
        (mixed ? Listener.ofLead() : Listener.fitted()).hear(spectrogram, Instrument.ANY);
    Contour contour = Contour.of(heard.pitch(), 0, heard.pitch().frames());
    return new Reference(
        Slurs.cut(heard),
        new Imprint(false, 0, contour, mixed ? ConstantQ.chroma(recording) : Chroma.NONE));
  }

  private static PitchTrack soloPitch(Spectrogram spectrogram) {
    return Listener.fitted().pitchTracker().track(spectrogram, Instrument.ANY).track();
  }
}
