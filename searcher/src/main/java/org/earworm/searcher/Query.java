package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.hearing.Listener;
import org.earworm.audio.wav.WavReader;
import org.earworm.indexer.file.FileBytes;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.midi.MidiParser;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Step;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.Taps;
import org.earworm.searcher.rank.Clue;

/**
 * A tune to search for. Immutable. Each way to make one throws {@link BadInputException} if the
 * input cannot be read or has fewer than five notes. A search uses the first 160 notes or so.
 */
public final class Query {
  private final Clue clue;

  private Query(Clue clue) {
    this.clue = clue;
  }

  /** A hummed, sung, whistled or played tune. */
  public static Query recording(Recording recording, Instrument hint) {
    return new Query(Clue.heard(Listener.fitted().hear(recording, hint)));
  }

  /** A WAV or MIDI file, told apart by content. The hint applies to a recording. */
  public static Query file(Path file, Instrument hint) throws IOException {
    FileErrors.requireFile(file);
    if (WavReader.isWav(file)) {
      return recording(WavReader.read(file), hint);
    }
    if (!MidiParser.holdsHeader(FileBytes.read(file, 16))) {
      throw new BadInputException("This is not WAV audio or MIDI.");
    }
    return melody(Lineup.of(MidiReader.read(FileBytes.read(file, 16))).melody());
  }

  /**
   * Notes that are known, in any key and at any tempo. If all are equally long, only pitch counts.
   */
  public static Query melody(Melody melody) {
    List<Step> steps = Step.of(melody);
    boolean hasRhythm = steps.stream().anyMatch(step -> Math.abs(step.doublings()) > 0.05);
    return new Query(hasRhythm ? Clue.notes(melody) : Clue.pitches(melody));
  }

  /**
   * Note names with optional octaves and lengths in beats, such as {@code C4 C4 G4 G4 A4 A4 G4:2}.
   */
  public static Query notes(String names) {
    Melody melody = NoteNames.parse(names);
    Query query = melody(melody);
    return NoteNames.namesAnOctave(names) ? query : new Query(query.clue.inAnyOctave(melody));
  }

  /** Parsons code, such as {@code *RURURD}: U is up, D down, R or S a repeat, and ? unsure. */
  public static Query parsons(String code) {
    return new Query(Clue.contour(ParsonsCode.parse(code)));
  }

  /** The time of each tap of a rhythm in seconds, such as {@code 0 0.5 1 1.75 2}. */
  public static Query taps(String seconds) {
    return new Query(Clue.rhythm(Taps.parse(seconds)));
  }

  Clue clue() {
    return clue;
  }
}
