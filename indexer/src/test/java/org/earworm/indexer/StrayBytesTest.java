package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.indexer.companion.CompanionFolder;
import org.earworm.indexer.companion.Companions;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.symbolic.ScoreFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that NULs and other control characters in a text file cost nothing. */
class StrayBytesTest {
  private static final String BOOK =
      "X:1\nT:One\nK:C\nCDEF|GABc|\nw:la la lu\n\nX:2\nT:Two\nK:G\nGABc|dcBA|\n";

  @TempDir Path folder;

  static Stream<String> scores() {
    var tune = TestScores.randomTune(new Random(2), 2);
    return Stream.concat(
        Stream.of(
            BOOK,
            """
            <score-partwise><movement-title>Plain</movement-title><part id="P"><measure>
            <note><pitch><step>C</step><octave>4</octave></pitch><duration>1</duration></note>
            </measure></part></score-partwise>"""),
        ScoreFormatsTest.formats().map(format -> TestScores.text(format, tune)));
  }

  /** Returns the title, the lyrics and the notes of each song, or why it was rejected. */
  private List<Object> read(byte[] file) throws IOException {
    return SongFileReader.read(
        Files.write(folder.resolve("song"), file),
        "song",
        CatalogListing.NONE,
        parsed ->
            parsed instanceof ParsedSong.ReadSong song
                ? List.of(song.label(), song.music().lyrics().text(), song.music().parts())
                : parsed);
  }

  @ParameterizedTest
  @MethodSource("scores")
  void aControlCharacterAnywhereInAScoreChangesNothing(String score) throws IOException {
    List<Object> intact = read(score.getBytes(UTF_8));
    assertThat(intact).isNotEmpty().hasOnlyElementsOfType(List.class);
    Random random = new Random(1);

    for (int round = 0; round < 40; round++) {
      int at = round < 4 ? round : random.nextInt(score.length());
      char stray = round < 20 ? '\0' : "\1\b\032\033\177".charAt(round % 5);
      String damaged = score.substring(0, at) + stray + score.substring(at);

      assertThat(read(damaged.getBytes(UTF_8))).as(damaged).isEqualTo(intact);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%%abc-charset iso-8859-2\n", "%%abc-charset iso-8859-10\n"})
  void aZeroedSectorInABookCostsNoTune(String header) throws IOException {
    String book = header + BOOK.replace("One", "Café");

    assertThat(read(book.replace(" lu", "\0".repeat(512) + " lu").getBytes(ISO_8859_1)))
        .hasSize(2)
        .isEqualTo(read(book.getBytes(ISO_8859_1)));
  }

  @Test
  void aTagWithLyricsThatLookLikeAbcIsNoScore() {
    String tag =
        "ID3\3\0\0\0\1\177\177USLT\0\0\1\1\0\0\0eng\0" + "Both sing\nK: la la\n".repeat(999);

    assertThat(ScoreFormat.of(tag.getBytes(ISO_8859_1))).isEmpty();
  }

  @Test
  void aControlCharacterCostsNoTrackOfACueSheetAndNoLyrics() {
    String sheet =
        "FILE \"a.wav\" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\0\nTRACK 02 AUDIO\n\1INDEX 01 01:00:00";
    Companions companions =
        new CompanionFolder(
                List.of("a.wav", "a.cue", "a.lrc"),
                (name, limit) ->
                    (name.equals("a.cue") ? sheet : "\0[00:01]Hel\0lo").getBytes(UTF_8))
            .companionsOf("a.wav");

    assertThat(companions.cueSheet().orElseThrow().tracks())
        .extracting(track -> track.range().fromSeconds())
        .containsExactly(0.0, 60.0);
    assertThat(companions.lyrics()).isEqualTo("Hello");
  }

  @Test
  void aNoteFileBesideARecordingIsReadInTheEncodingThatItDeclares() {
    byte[] notes =
        "#ENCODING:CP1250\n#TITLE:Věž\n#BPM:100\n: 0 1 0 a\nE"
            .getBytes(Charset.forName("windows-1250"));
    Companions companions =
        new CompanionFolder(List.of("a.wav", "a.txt"), (name, limit) -> notes)
            .companionsOf("a.wav");

    assertThat(companions.sungNotes().orElseThrow().tags().title()).isEqualTo("Věž");
  }
}
