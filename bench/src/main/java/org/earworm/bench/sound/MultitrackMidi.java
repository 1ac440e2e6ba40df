package org.earworm.bench.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Part;

/** Writes several parts as one MIDI file, at one tick per millisecond. */
final class MultitrackMidi {
  private static final int TICKS_PER_BEAT = 500;
  private static final int DRUM_CHANNEL = 9;
  private static final int PITCHED_CHANNELS = 15;
  private static final int VOLUME_CONTROLLER = 7;
  private static final int PAN_CONTROLLER = 10;

  private MultitrackMidi() {}

  /**
   * Writes one track per part. Pitched parts after the fifteenth share a channel with an earlier
   * part.
   */
  static void write(List<Part> parts, Path file) throws IOException {
    try {
      Sequence sequence = new Sequence(Sequence.PPQ, TICKS_PER_BEAT);
      int pitched = 0;
      for (Part part : parts) {
        int channel =
            part.sound().drums()
                ? DRUM_CHANNEL
                : (DRUM_CHANNEL + 1 + pitched++ % PITCHED_CHANNELS) % 16;
        write(part, channel, sequence.createTrack());
      }
      MidiSystem.write(sequence, 1, file.toFile());
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static void write(Part part, int channel, Track track) throws InvalidMidiDataException {
    Part.PartSound sound = part.sound();
    int velocity = Math.max(1, (int) (127 * sound.velocity()));
    add(track, new ShortMessage(ShortMessage.PROGRAM_CHANGE, channel, sound.program(), 0), 0);
    add(
        track,
        new ShortMessage(
            ShortMessage.CONTROL_CHANGE, channel, VOLUME_CONTROLLER, (int) (127 * sound.volume())),
        0);
    int pan = 64 + (int) ((channel % 2 == 0 ? 63 : -63) * sound.pan());
    add(track, new ShortMessage(ShortMessage.CONTROL_CHANGE, channel, PAN_CONTROLLER, pan), 0);
    // The first note's distance from its key detunes the part. A full bend is two semitones.
    double detuning =
        part.notes().isEmpty() ? 0 : Math.IEEEremainder(part.notes().get(0).pitchSemitones(), 1);
    int bend = (int) (0x2000 + 0x1000 * detuning);
    add(track, new ShortMessage(ShortMessage.PITCH_BEND, channel, bend & 0x7F, bend >> 7), 0);
    for (Note note : part.notes()) {
      int pitch = (int) Math.round(note.pitchSemitones());
      add(
          track,
          new ShortMessage(ShortMessage.NOTE_ON, channel, pitch, velocity),
          note.onsetSeconds());
      add(track, new ShortMessage(ShortMessage.NOTE_OFF, channel, pitch, 0), note.endSeconds());
    }
  }

  private static void add(Track track, ShortMessage message, double seconds) {
    track.add(new MidiEvent(message, Math.round(seconds * 1000)));
  }
}
