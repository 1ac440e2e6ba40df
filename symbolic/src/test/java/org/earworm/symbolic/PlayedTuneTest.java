package org.earworm.symbolic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.earworm.melody.text.NoteNames;
import org.earworm.symbolic.score.Arrangement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that repeats, jumps, ties and key signatures give the tune that a musician would play. */
class PlayedTuneTest {
  private static List<Arrangement> songs(String text) {
    byte[] file = text.getBytes(UTF_8);
    return ScoreFormat.of(file).orElseThrow().songs(file).stream()
        .map(song -> song.parser().get())
        .toList();
  }

  private static String played(String text) {
    return songs(text).stream()
        .map(
            music ->
                music.parts().get(0).notes().stream()
                    .map(note -> NoteNames.of(note.pitchSemitones()))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" / "));
  }

  /** Each measure is a letter, with words before it or after it. */
  private static String musicXml(String measures) {
    String words = "<direction><direction-type><words>$1</words></direction-type></direction>";
    return "<score-partwise><part id=\"P\"><measure>"
        + measures
            .replaceAll(
                "\\b([A-G])4",
                "<note><pitch><step>$1</step><octave>4</octave></pitch><duration>4</duration></note>")
            .replaceAll("\\(([^)]*)\\)", words)
            .replaceAll("\\{([^}]*)}", "<sound $1/>")
            .replace(":|", "<barline><repeat direction=\"backward\"/></barline>|")
            .replace("|", "</measure><measure>")
        + "</measure></part></score-partwise>";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      C4|D4(Fine)|E4(D.C. al Fine)                                    ~ C4 D4 E4 C4 D4
      C4:|D4(Fine)|E4(Da Capo)                                        ~ C4 C4 D4 E4 C4 D4
      C4|{segno='s'}D4{tocoda='c'}|E4{dalsegno='s'}|{coda='c'}F4      ~ C4 D4 E4 D4 F4
      C4|(Segno)D4(To Coda)|E4(D.S. al Coda)|(Coda)F4                 ~ C4 D4 E4 D4 F4
      C4{fine='yes'}|D4{dacapo='yes'}                                 ~ C4 D4 C4
      C4(dolce)|D4(a fine tune)                                       ~ C4 D4
      """)
  void musicXmlFollowsItsJumps(String measures, String notes) {
    assertThat(played(musicXml(measures))).isEqualTo(notes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      T:One;K:C;CDE|;T:Two;K:G;FGA|                      @ C4 D4 E4 / F#4 G4 A4
      X:1;K:F sharp minor;FGA|                           @ F#4 G#4 A4
      X:1;K:B-Flat Minor;BDE|                            @ Bb4 C#4 Eb4
      X:1;K:C;CDE|];A good dance, and fast as a bee.;;X:2;K:C;GAB|  @ C4 D4 E4 / G4 A4 B4
      **kern;*>[A,B,A];*>A;4c;=;*>B;4d#;=;*-             @ C4 Eb4 C4
      **kern;[4cc;=;4cc];8qd;4B-;=:|!;*-                 @ C5 Bb3 C5 Bb3
      %G-2$xF '4F8nFF/F+/F''!CD!f                        @ F#4 F4 F4 F#4 C5 D5 C5 D5
      """)
  void textFormatsAreReadAsPlayed(String lines, String notes) {
    assertThat(played(lines.replace(';', '\n'))).isEqualTo(notes);
  }

  @Test
  void anIncipitMayStandBelowItsLabel() {
    assertThat(played("@clef:G-2\n@keysig:bB\n@data:\n'4AB''C\n")).isEqualTo("A4 Bb4 C5");
  }

  @Test
  void meiTakesAccidentalsFromTheKeyAndTheMeasure() {
    String notes =
        "<note pname='f' oct='4' dur='4'/><note pname='c' oct='5' dur='4' accid='s'/><note pname='c' oct='5' dur='4'/>";
    assertThat(
            played(
                "<mei><music><score><scoreDef key.sig='1s'/><measure right='rptend'><staff n='1'><layer>"
                    + notes
                    + "</layer></staff></measure></score></music></mei>"))
        .isEqualTo("F#4 C#5 C#5 F#4 C#5 C#5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      60|<Volta id='1'><endings>1</endings></Volta>62|<endSpanner id='1'/><endRepeat/>64|<Volta id='2'><endings>2</endings></Volta>65 ~ C4 D4 E4 C4 F4
      60<endRepeat/>|62|64|<endRepeat/><Volta id='1'><endings>1</endings></Volta><endSpanner id='1'/>65|<Volta id='2'><endings>2</endings></Volta>67 ~ C4 C4 D4 E4 F4 D4 E4 G4
      """,
      quoteCharacter = '`')
  void aShortBracketDoesNotCostItsRepeat(String measures, String notes) {
    String music =
        measures
            .replaceAll(
                "\\d\\d",
                "<Chord><durationType>whole</durationType><Note><pitch>$0</pitch></Note></Chord>")
            .replace("|", "</Measure><Measure>");
    assertThat(
            played(
                "<museScore><Score><Staff id='1'><Measure>"
                    + music
                    + "</Measure></Staff></Score></museScore>"))
        .isEqualTo(notes);
  }

  @Test
  void abcHeadersBecomeFields() {
    assertThat(
            songs("X:1\nR:jig\nO:Clare\nS:A fiddler\nC:Ida\nM:6/8\nK:Edor\nEFG|")
                .get(0)
                .fields()
                .values())
        .isEqualTo(
            Map.of(
                "rhythm",
                "jig",
                "origin",
                "Clare",
                "source",
                "A fiddler",
                "composer",
                "Ida",
                "metre",
                "6/8",
                "key",
                "E dorian"));
  }

  @Test
  void theLargestWordsAtTheTopAreTheTitle() {
    String credit =
        "<credit page='1'><credit-words font-size='%d' default-y='%d'>%s</credit-words></credit>";
    String credits =
        credit.formatted(30, 40, "Page one")
            + credit.formatted(12, 1500, "Ida Marsh")
            + credit.formatted(24, 1520, "Flute")
            + credit.formatted(22, 1560, "Rye Field");

    assertThat(songs(musicXml("C4").replace("<part ", credits + "<part ")).get(0).tags().title())
        .isEqualTo("Rye Field");
  }
}
