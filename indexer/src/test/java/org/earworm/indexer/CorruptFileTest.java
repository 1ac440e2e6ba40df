package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.indexer.title.CatalogCsv;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ScoreFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Checks that a randomly corrupted file is either read or rejected with a cause, without a crash.
 */
class CorruptFileTest {
  private static final String ABC =
      "X:1\nT:A\nP:A2B\nM:6/8\nL:1/8\nQ:3/8=90\nV:1 name=\"S\" clef=bass\nK:Ddor ^g\nP:A\n|:(3:2:3A>B^c- c2 [CE]3/2|1 z4 \"G\"{a}d:|2 Z2 & e'||\nw:la-la\nP:B\nV:2\n[K:Eb]F,/|]\n";
  private static final String XML =
      """
      <score-partwise><part-list><score-part id="P"/></part-list><part id="P"><measure>
      <attributes><divisions>2</divisions><transpose><chromatic>1</chromatic></transpose></attributes>
      <sound tempo="90"/><barline><ending number="1,2" type="start"/><repeat direction="backward" times="3"/></barline>
      <note><pitch><step>C</step><alter>1</alter><octave>4</octave></pitch><duration>3</duration><tie type="start"/></note>
      <backup><duration>1</duration></backup>
      <note><pitch><step>E</step><octave>5</octave></pitch><duration>1</duration><voice>2</voice></note>
      </measure></part></score-partwise>""";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(ScoreFormat.class)
  void aCorruptScoreIsReadOrRejected(ScoreFormat format) throws IOException {
    TestCollection collection = new TestCollection(folder);
    byte[] intact =
        switch (format) {
          case MIDI -> collection.midi();
          case ABC -> ABC.getBytes(UTF_8);
          case MUSICXML -> XML.getBytes(UTF_8);
          case MUSESCORE, MEI, KERN, GUITAR_PRO, ULTRASTAR, PLAINE_AND_EASIE ->
              TestScores.write(format, TestScores.randomTune(new Random(2), 3));
          case ZIP ->
              TestCollection.zip(
                  Map.of("a.mid", collection.midi(), "b.abc", ABC.getBytes(UTF_8)), UTF_8);
        };
    Random random = new Random(1);
    List<ParsedSong> songs = new ArrayList<>();

    for (int round = 0; round < 1000; round++) {
      songs.addAll(
          SongFileReader.read(
              collection.file("song", corrupt(intact, random)),
              "song",
              CatalogListing.NONE,
              song -> song));
    }

    assertThat(songs)
        .hasAtLeastOneElementOfType(ParsedSong.ReadSong.class)
        .hasAtLeastOneElementOfType(ParsedSong.RejectedSong.class)
        .noneMatch(ParsedSong::crashed);
  }

  @Test
  void aCorruptCatalogIsReadOrRejected() {
    byte[] intact =
        "file;title;link\n\"a.mid\";\"É \"\"x\"\"\";www.example.org\r\nb.abc#2;B\n".getBytes(UTF_8);
    Random random = new Random(1);
    int rejected = 0;

    for (int round = 0; round < 1000; round++) {
      try {
        assertThat(
                CatalogCsv.parse(corrupt(intact, random), "")
                    .listingFor("a.mid", name -> true)
                    .rows()
                    .values())
            .allSatisfy(row -> assertThat(row.get().toString()).doesNotContain("\r"));
      } catch (BadInputException expected) {
        rejected++;
      }
    }
    assertThat(rejected).isBetween(1, 999);
  }

  /**
   * Overwrites a few bytes with random values or bytes from elsewhere in the file, and sometimes
   * truncates it.
   */
  private static byte[] corrupt(byte[] intact, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            intact, random.nextInt(4) == 0 ? random.nextInt(1, intact.length) : intact.length);
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? intact[random.nextInt(intact.length)] : (byte) random.nextInt();
    }
    return bytes;
  }
}
