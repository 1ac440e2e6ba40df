package org.earworm.symbolic.musicxml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.text.NoteNames;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.TitleAndArtist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests parsing of MusicXML scores, including malformed ones. */
class MusicXmlReaderTest {
  private static final String BACKWARD_REPEAT = "<barline><repeat direction='backward'/></barline>";

  /** Returns the XML for a note such as C4, with two divisions per beat. */
  private static String note(String name, int divisions, String extraXml) {
    return "<note>%s<pitch><step>%s</step><octave>%s</octave></pitch><duration>%d</duration></note>"
        .formatted(extraXml, name.charAt(0), name.charAt(1), divisions);
  }

  private static String note(String name) {
    return note(name, 2, "");
  }

  private static String score(String heading, String... measures) {
    return "<score-partwise>"
        + heading
        + "<part-list><score-part id='P'><part-name>Voice</part-name></score-part></part-list>"
        + "<part id='P'><measure><attributes><divisions>2</divisions></attributes>"
        + String.join("</measure><measure>", measures)
        + "</measure></part></score-partwise>";
  }

  private static Arrangement read(String xml) {
    return MusicXmlReader.read(xml.getBytes(UTF_8));
  }

  private static void assertPlays(String xml, String... parts) {
    assertThat(read(xml).parts())
        .map(part -> Melody.of(part.notes()))
        .isEqualTo(Stream.of(parts).map(NoteNames::parse).toList());
  }

  @Test
  void joinsTiesAndKeepsRests() {
    assertPlays(
        score(
            "",
            note("C4", 1, "")
                + "<note><rest/><duration>1</duration></note>"
                + note("D4", 2, "<tie type='start'/>"),
            note("D4") + note("D4")),
        "C4:0.5 R:0.5 D4:2 D4");
  }

  @Test
  void playsRepeatsAndEndings() {
    String ending = "<barline><ending number='%d' type='start'/></barline>";

    assertPlays(
        score(
            "",
            note("C4"),
            "<barline><repeat direction='forward'/></barline>" + note("D4"),
            ending.formatted(1) + note("E4") + BACKWARD_REPEAT,
            ending.formatted(2) + note("F4")),
        "C4 D4 E4 D4 F4");
  }

  @Test
  void eachVoiceIsAPart() {
    assertPlays(
        score(
            "",
            note("E5")
                + note("D5")
                + "<backup><duration>4</duration></backup>"
                + note("C4", 4, "<voice>2</voice>")),
        "E5 D5",
        "C4:2");
  }

  @Test
  void aChordsNotesStartTogetherAtSoundingPitchAndTempo() {
    String clarinet =
        "<attributes><transpose><chromatic>-2</chromatic></transpose></attributes><sound tempo='60'/>";

    assertThat(
            read(score("", clarinet + note("D4") + note("A4", 2, "<chord/>") + note("E4")))
                .parts()
                .get(0)
                .notes())
        .containsExactly(new Note(0, 1, 60), new Note(0, 1, 67), new Note(1, 1, 62));
  }

  @Test
  void readsATimewiseScore() {
    assertPlays(
        "<score-timewise><measure><part id='A'>"
            + note("C5")
            + "</part><part id='B'>"
            + note("C3")
            + "</part></measure></score-timewise>",
        "C5:2",
        "C3:2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
  void readsTagsAndLyricsInEachEncoding(String charset) {
    String xml =
        "<?xml version='1.0' encoding='"
            + charset
            + "'?>"
            + score(
                "<work><work-title>Träumerei</work-title></work><identification><creator type='composer'>R &amp; C</creator></identification>",
                note("C4", 2, "<lyric><syllabic>begin</syllabic><text>Schö</text></lyric>")
                    + note("D4", 2, "<lyric><text>ne</text></lyric>"));

    Arrangement music = MusicXmlReader.read(xml.getBytes(Charset.forName(charset)));

    assertThat(music.tags()).isEqualTo(new TitleAndArtist("Träumerei", "R & C"));
    assertThat(music.lyrics()).isEqualTo(new Lyrics("Schöne", List.of(0.0, 0.5)));
  }

  @Test
  void noEntityIsExpanded(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "secret");
    String doctype =
        "<!DOCTYPE score-partwise [<!ENTITY file SYSTEM '"
            + secret.toUri()
            + "'><!ENTITY ha 'haha'>]>";

    Arrangement music =
        read(doctype + score("<movement-title>Air&file;&ha;</movement-title>", note("C4")));

    assertThat(music.tags().title()).isEqualTo("Air");
    assertThat(music.warnings()).containsExactly("An XML entity was left out (2 times).");
  }

  @Test
  void reportsTheLineOfASyntaxError() {
    assertThatThrownBy(() -> read("<?xml version='1.0'?>\n" + score("\n<work>\n</wrok>")))
        .hasMessageContaining("at line 4");
  }

  @Test
  void rejectsDeepNesting() {
    assertThatThrownBy(() -> read(score("<a>".repeat(100_000))))
        .hasMessageContaining("over 50 levels");
  }

  @Test
  void anAccentFarIntoAFileIsRead() {
    String remarks = "<!-- A remark -->\n".repeat(20_000);
    byte[] file =
        score(remarks + "<movement-title>Träumerei</movement-title>", note("C4")).getBytes(UTF_8);

    assertThat(MusicXmlReader.read(file).tags().title()).isEqualTo("Träumerei");
  }

  @Test
  void thePrintedTitleBeatsAPlaceholder() {
    String heading =
        "<work><work-title>Untitled score</work-title></work><identification><creator type='composer'>Composer / arranger</creator></identification>"
            + "<credit><credit-type>title</credit-type><credit-words>Real</credit-words></credit>";

    assertThat(read(score(heading, note("C4"))).tags()).isEqualTo(new TitleAndArtist("Real", ""));
  }
}
