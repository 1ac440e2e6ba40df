package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.audio.Instrument;
import org.earworm.audio.Transcriber;
import org.earworm.audio.extract.InstrumentNames;
import org.earworm.audio.file.AudioFiles;
import org.earworm.files.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.text.NoteNames;
import org.earworm.searcher.json.ApiJson;
import org.earworm.symbolic.midi.MidiWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code transcribe} command: prints the notes of a recording, and can save them as MIDI. */
@Command(
    name = "transcribe",
    description = "Writes down the notes of a recording.",
    sortOptions = false,
    sortSynopsis = false)
final class TranscribeCommand implements Callable<Integer> {
  static final String INSTRUMENT_HELP = "An optional hint: " + InstrumentNames.KINDS + ".";

  private static final int PIANO_PROGRAM = 0;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A recording of one voice or instrument.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.mid",
      description = "Save the notes as MIDI too.")
  private @Nullable Path output;

  @Option(names = "--force", description = OutputFile.FORCE_HELP)
  private boolean force;

  @Option(names = "--instrument", paramLabel = "KIND", description = INSTRUMENT_HELP)
  private Instrument instrument = Instrument.ANY;

  @Option(names = "--json", description = "Print a JSON object for each file.")
  private boolean json;

  private final Terminal terminal;

  TranscribeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (output != null && files.size() > 1) {
      throw new BadInputException("-o takes the notes of one recording. Give one file at a time.");
    }
    boolean allSucceeded = true;
    for (String file : files) {
      allSucceeded &= terminal.tryRun("file", file, json, () -> transcribe(file));
    }
    return allSucceeded ? 0 : 1;
  }

  private void transcribe(String file) throws IOException {
    FileErrors.requireFile(Path.of(file));
    OutputFile midi = output == null ? null : OutputFile.checked(output, force, Path.of(file));
    Melody melody = Transcriber.transcribe(AudioFiles.read(Path.of(file)), instrument);
    if (midi != null) {
      midi.write(MidiWriter.bytes(melody, PIANO_PROGRAM));
    }
    if (json) {
      terminal.printJson(json(file, melody));
      return;
    }
    if (files.size() > 1) {
      terminal.print(file + ":");
    }
    terminal.print("  onset  length  note  cents");
    melody.notes().forEach(note -> terminal.print(row(note)));
  }

  private static String row(Note note) {
    int pitch = (int) Math.round(note.pitchSemitones());
    String name = NoteNames.of(pitch);
    long cents = Math.round(100 * (note.pitchSemitones() - pitch));
    return String.format(
        Locale.ROOT,
        "%7.2f %7.2f  %-4s  %+5d",
        note.onsetSeconds(),
        note.durationSeconds(),
        name,
        cents);
  }

  private static JsonObject json(String file, Melody melody) {
    JsonObject line = new JsonObject();
    line.addProperty("file", file);
    line.add("notes", ApiJson.notes(melody.notes()));
    return line;
  }
}
