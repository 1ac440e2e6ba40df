package org.earworm.bench.sound;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Part;

/**
 * A rendered performance by several instruments or two hands, with what was played.
 *
 * @param melody the tune, without ornaments
 * @param notes every pitched note
 */
public record EnsembleTake(Recording sound, List<Note> melody, List<Note> notes) {
  public static final int SAMPLE_RATE = 16_000;

  /** Renders a lead and a backing, which may be empty, with the lead so many decibels louder. */
  public static EnsembleTake render(
      List<Note> melody,
      List<Part> lead,
      List<Part> backing,
      double decibels,
      Path font,
      double seconds) {
    Recording sound = ExternalPrograms.render(lead, font, SAMPLE_RATE, seconds);
    if (!backing.isEmpty()) {
      sound =
          RoomSimulator.mix(
              sound, ExternalPrograms.render(backing, font, SAMPLE_RATE, seconds), decibels);
    }
    return new EnsembleTake(
        sound,
        melody,
        Stream.concat(lead.stream(), backing.stream())
            .filter(part -> !part.sound().drums())
            .flatMap(part -> part.notes().stream())
            .toList());
  }
}
