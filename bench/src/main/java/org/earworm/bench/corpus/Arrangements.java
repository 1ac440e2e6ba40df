package org.earworm.bench.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.score.Arrangement;

/** Multi-track MIDI and karaoke files, as found on the web. */
public final class Arrangements {
  private Arrangements() {}

  public static Path folder(Path data) {
    return data.resolve("arrangements");
  }

  public static List<Path> files(Path data) {
    return Folders.find(folder(data), "").stream()
        .filter(file -> Files.isRegularFile(file) && !file.toString().endsWith(".tsv"))
        .toList();
  }

  /** The music of any MIDI file. */
  public static Arrangement read(Path file) {
    try {
      return MidiReader.read(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
