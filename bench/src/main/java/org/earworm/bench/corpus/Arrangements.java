package org.earworm.bench.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.title.Listing;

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

  /** Each song of a file in any format, as the indexer would have it. */
  public static List<Piece> pieces(Path file) {
    try {
      return Pieces.read(file, String.valueOf(file.getFileName()), Listing.NONE, piece -> piece);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
