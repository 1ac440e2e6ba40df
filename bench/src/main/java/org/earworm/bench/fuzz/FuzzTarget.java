package org.earworm.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earworm.audio.file.WavReader;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.files.TextFiles;
import org.earworm.indexer.companion.CueSheet;
import org.earworm.indexer.companion.LrcLyrics;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.title.CatalogCsv;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.indexer.title.LabelChooser;
import org.earworm.indexer.title.StatedNames;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Query;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.score.UnparsedSong;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * The parsers that Jazzer fuzzes. A hang, or any exception other than {@link BadInputException}, is
 * a finding.
 */
public enum FuzzTarget {
  MIDI,
  ABC,
  MUSICXML,
  MUSESCORE,
  MEI,
  KERN,
  GUITAR_PRO,
  ULTRASTAR,
  PLAINE_AND_EASIE,
  ZIP,
  CATALOG,
  WAV,
  /** Cue sheets and LRC lyrics. */
  COMPANION,
  /** Note names, Parsons code, taps, text queries and file names. */
  TYPED;

  /** The system property that selects the target. */
  static final String TARGET_PROPERTY = "earworm.parser";

  /** Passes one input to the selected parser. Jazzer calls this method by name. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    valueOf(System.getProperty(TARGET_PROPERTY)).parse(input);
  }

  private void parse(byte[] input) throws IOException {
    switch (this) {
      case MIDI, ABC, MUSICXML, MUSESCORE, MEI, KERN, GUITAR_PRO, ULTRASTAR, PLAINE_AND_EASIE ->
          allowRejection(() -> parseScore(input));
      case ZIP -> {
        if (ArrangementCorpus.parseSongs(Files.write(Path.of("input.zip"), input)).stream()
            .anyMatch(ParsedSong::crashed)) {
          throw new AssertionError("a reader crashed");
        }
      }
      case CATALOG ->
          allowRejection(
              () ->
                  LabelChooser.ofFile(
                      CatalogCsv.parse(input, "/songs").listingFor("sub/a.mid", name -> false),
                      StatedNames.of(TitleAndArtist.NONE, SongFields.NONE),
                      "sub/a.mid",
                      () -> false));
      case WAV -> allowRejection(() -> WavReader.read(input, 60));
      case COMPANION -> {
        String text = TextFiles.decode(input);
        allowRejection(() -> CueSheet.parse(text));

        LrcLyrics.words(text);
      }
      case TYPED -> {
        String text = new String(input, UTF_8);
        Stream.<Consumer<String>>of(Query::notes, Query::parsons, Query::taps, Query::text)
            .forEach(query -> allowRejection(() -> query.accept(text)));
        LabelChooser.ofFile(
            CatalogListing.NONE,
            StatedNames.of(new TitleAndArtist(text, text), SongFields.NONE),
            text,
            () -> true);
      }
    }
  }

  private void parseScore(byte[] input) {
    for (UnparsedSong song : ScoreFormat.valueOf(name()).songs(input)) {
      Arrangement music = song.parser().get();
      MelodySelection.of(music);
      LabelChooser.ofFile(CatalogListing.NONE, StatedNames.of(music), "a.mid", () -> false);
    }
  }

  private static void allowRejection(Runnable parser) {
    try {
      parser.run();
    } catch (BadInputException rejection) {
      // Rejecting bad input is correct behaviour.
    }
  }
}
