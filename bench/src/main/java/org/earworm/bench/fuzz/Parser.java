package org.earworm.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earworm.audio.file.WavReader;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.indexer.abc.AbcTune;
import org.earworm.indexer.file.TextFiles;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.musicxml.MusicXmlReader;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.title.Catalog;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Listing;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Query;

/** What Jazzer feeds. Any exception but a refusal is a finding, and so is a hang. */
public enum Parser {
  MIDI,
  ABC,
  MUSICXML,
  ZIP,
  CATALOG,
  WAV,
  /** Note names, Parsons code, taps, words, and the names of files. */
  TYPED;

  static final String PROPERTY = "earworm.parser";

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    valueOf(System.getProperty(PROPERTY)).feed(input);
  }

  private void feed(byte[] input) throws IOException {
    switch (this) {
      case MIDI -> attempt(() -> Lineup.of(MidiReader.read(input)));
      case ABC ->
          attempt(
              () ->
                  AbcTune.all(TextFiles.decodeMixed(input))
                      .forEach(tune -> Lineup.of(tune.read())));
      case MUSICXML -> attempt(() -> Lineup.of(MusicXmlReader.read(input)));
      case ZIP -> {
        if (Arrangements.pieces(Files.write(Path.of("input.zip"), input)).stream()
            .anyMatch(Piece::crashed)) {
          throw new AssertionError("a reader crashed");
        }
      }
      case CATALOG ->
          attempt(
              () ->
                  Label.ofFile(
                      Catalog.parse(input, "/songs").about("sub/a.mid", name -> false),
                      Names.NONE,
                      "sub/a.mid"));
      case WAV -> attempt(() -> WavReader.read(input, 60));
      case TYPED -> {
        String text = new String(input, UTF_8);
        Stream.<Consumer<String>>of(Query::notes, Query::parsons, Query::taps, Query::text)
            .forEach(query -> attempt(() -> query.accept(text)));
        Label.ofFile(Listing.NONE, new Names(text, text), text);
      }
    }
  }

  private static void attempt(Runnable reading) {
    try {
      reading.run();
    } catch (BadInputException refusal) {
      // That is a right answer to bad input.
    }
  }
}
