package org.earworm.bench.sound;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.earworm.melody.Note;
import org.earworm.symbolic.midi.MidiReader;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.vocal.MelodySelection;

/** Some seconds of a real pianist's MIDI file, with its velocities and pedalling. */
public final class PianoExcerpt {
  private static final int TICKS_PER_BEAT = 500;
  private static final int MIN_NOTES = 12;

  private final byte[] midi;
  private final double seconds;

  private PianoExcerpt(byte[] midi, double seconds) {
    this.midi = midi;
    this.seconds = seconds;
  }

  /** Cuts an excerpt from anywhere in a file that has one tempo, but not from a long silence. */
  public static PianoExcerpt random(Path file, double seconds, Random random) {
    try {
      Sequence whole = MidiSystem.getSequence(file.toFile());
      while (true) {
        double from =
            random.nextDouble() * Math.max(0, whole.getMicrosecondLength() / 1e6 - seconds);
        PianoExcerpt excerpt = new PianoExcerpt(cut(whole, from, seconds), seconds);
        if (excerpt.notes().size() >= MIN_NOTES) {
          return excerpt;
        }
      }
    } catch (IOException | InvalidMidiDataException e) {
      throw new IllegalArgumentException(file + " cannot be cut", e);
    }
  }

  private static byte[] cut(Sequence whole, double from, double seconds)
      throws IOException, InvalidMidiDataException {
    double secondsPerTick = whole.getMicrosecondLength() / 1e6 / whole.getTickLength();
    Sequence part = new Sequence(Sequence.PPQ, TICKS_PER_BEAT);
    Track out = part.createTrack();
    for (Track track : whole.getTracks()) {
      for (int i = 0; i < track.size(); i++) {
        double time = track.get(i).getTick() * secondsPerTick - from;
        if (track.get(i).getMessage() instanceof ShortMessage message) {
          boolean isStrike = message.getCommand() == ShortMessage.NOTE_ON && message.getData2() > 0;
          if (time >= 0 && time < (isStrike ? seconds : seconds + 1)) {
            out.add(new MidiEvent(message, Math.round(1000 * time)));
          }
        }
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MidiSystem.write(part, 1, bytes);
    return bytes.toByteArray();
  }

  public Arrangement music() {
    return MidiReader.read(midi);
  }

  private List<Note> notes() {
    return music().parts().stream().flatMap(part -> part.notes().stream()).toList();
  }

  public EnsembleTake render(Path font) {
    return new EnsembleTake(
        ExternalPrograms.render(
            file -> Files.write(file, midi), font, EnsembleTake.SAMPLE_RATE, seconds),
        MelodySelection.of(music()).melody().notes(),
        notes());
  }
}
