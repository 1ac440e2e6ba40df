package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.earworm.index.song.SongLabel;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.score.TitleCandidate;
import org.earworm.symbolic.score.TitleCandidate.TextPlace;
import org.earworm.symbolic.text.TextNormalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests how titles and artists are chosen from catalogs, tags and paths. */
class SongLabelTest {
  private static SongLabel ofMidi(String path, TitleCandidate... texts) {
    return LabelChooser.ofFile(
        CatalogListing.NONE,
        new StatedNames(TitleAndArtist.NONE, SongFields.NONE, List.of(texts)),
        path,
        () -> true);
  }

  private static StatedNames tags(String title, String artist) {
    return StatedNames.of(new TitleAndArtist(title, artist), SongFields.NONE);
  }

  @Test
  void aTitleAmongRemarksBeatsItsComposerAndItsCredits() {
    TitleCandidate[] remarks =
        Stream.of(
                "Sequenced by", "Alan Smithee", "The Miller of", "the Green Valley", "Orlo Venturi")
            .map(text -> new TitleCandidate(text, TextPlace.REMARK))
            .toArray(TitleCandidate[]::new);

    assertThat(ofMidi("ventmill.mid", remarks).title()).isEqualTo("The Miller of the Green Valley");
  }

  @Test
  void aLoneNumberBelongsToItsTitle() {
    assertThat(
            LabelChooser.ofFile(
                CatalogListing.NONE, tags("", ""), "Ida/99 Grey Herons.mp3", () -> false))
        .extracting(SongLabel::title, SongLabel::artist)
        .containsExactly("99 Grey Herons", "Ida");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Untitled score",
        "Partitura senza titolo",
        "Naamloze partituur",
        "Партитура без названия",
        "無題のスコア",
        "제목 없는 악보",
        "Partytura bez tytułu",
        "Track 07"
      })
  void aPlaceholderIsNoTitleInAnyTag(String placeholder) {
    assertThat(
            LabelChooser.ofFile(CatalogListing.NONE, tags(placeholder, ""), "Rye.mxl", () -> false)
                .title())
        .isEqualTo("Rye");
  }

  @Test
  void noGeneralMidiInstrumentIsATitle() {
    String names =
        "Acoustic Grand Piano,Honky-tonk Piano,Music Box,Drawbar Organ,Tango Accordion,Acoustic Guitar (nylon),Electric Guitar (jazz),Guitar Harmonics,"
            + "Electric Bass (finger),Slap Bass 2,Orchestral Harp,SynthStrings 1,Choir Aahs,Orchestra Hit,Brass Section,Blown Bottle,Lead 8 (bass + lead),Lead 7 (fifths),"
            + "Pad 1 (new age),FX 1 (rain),FX 8 (sci-fi),Steel Drums,Taiko Drum,Guitar Fret Noise,Telephone Ring,Gunshot";
    assertThat(names.split(",", -1))
        .allSatisfy(
            name ->
                assertThat(
                        ofMidi("x1.mid", new TitleCandidate(name, TextPlace.SEQUENCE_NAME)).title())
                    .isEqualTo("x1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Queen - Bicycle Race.mid           | ''                   | Bicycle Race | Queen
          Queen/Bicycle_Race.2.MID           | ''                   | Bicycle Race | Queen
          Queen/Jazz Hits/03 - Bicycle Race (1).kar | ''                  | Bicycle Race | Queen
          midi files/Bicycle%20Race.mid      | ''                   | Bicycle Race | ''
          Queen/Bicycle Race.mid             | untitled             | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | Track 1              | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | www.example.org      | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | Queen                | Bicycle Race | Queen
          Queen/bike.mid                     | Queen - Bicycle Race | Bicycle Race | Queen
          Queen/bike.mid                     | Bicycle Race         | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | 0343AD2L             | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | knlmmk               | Bicycle Race | Queen
          Queen/x.mid                        | MYTHS                | MYTHS        | Queen
          1999.mid                           | ''                   | 1999         | ''
          Symphony No.5.mid                  | ''                   | Symphony No.5 | ''
          Grey Heron.mid                     | Electric Piano 2     | Grey Heron   | ''
          gh.mid                             | FX 4 (atmosphere)    | gh           | ''
          gh.mid                             | The Flute Player     | The Flute Player | ''
          Grey Heron.MID.kar                 | Partition sans titre | Grey Heron   | ''
          GreyHeronWaltz.mid                 | 未命名乐谱           | Grey Heron Waltz | ''
          whenthenightisover.mid             | ;lkj;                | When The Night Is Over | ''
          Grey Heron/Soprano.mid             | Soprano              | Grey Heron (Soprano) | Grey Heron
          Ida/Shore/CD 2/11 Grey Heron.mid   | ''                   | Grey Heron   | Ida
          Ida - Shore/1-03 Grey Heron.mid    | ''                   | Grey Heron   | Ida
          greyhern.mid                       | Grey Heron, seq. by Al | Grey Heron | ''
          """)
  void takesTheTagOrElseThePath(String path, String tag, String title, String artist) {
    SongLabel label = ofMidi(path, new TitleCandidate(tag, TextPlace.SEQUENCE_NAME));

    assertThat(label.title()).isEqualTo(title);
    assertThat(label.artist()).isEqualTo(artist);
  }

  @Test
  void theCatalogComesFirstAndTheTagsFillItsGaps() {
    CatalogListing listing =
        CatalogCsv.parse("file,title\nx.mid,Listed".getBytes(UTF_8), "")
            .listingFor("x.mid", name -> true);

    assertThat(LabelChooser.ofFile(listing, tags("Tagged", "Someone"), "x.mid", () -> false))
        .isEqualTo(SongLabel.of("Listed", "Someone"));
  }

  @Test
  void anUntitledTuneIsNamedAfterItsFile() {
    assertThat(
            LabelChooser.ofTune(CatalogListing.NONE, tags("", ""), "irish/reels.abc", "tune", "7"))
        .isEqualTo(SongLabel.of("reels, tune 7", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "Frère JACQUES!,frere jacques",
    "Don’t Stop,dont stop",
    "Straße & Ørn,strasse and orn",
    "茉莉花 2,茉 莉 花 2"
  })
  void wordsLoseCaseAccentsAndPunctuation(String text, String words) {
    assertThat(String.join(" ", TextNormalizer.of(text))).isEqualTo(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Words", "1999", "My Song", "T.N.T."})
  void acceptsAGenericWordAsATitleButNotAsATrackName(String title) {
    assertThat(
            LabelChooser.ofFile(CatalogListing.NONE, tags(title, ""), "x.mid", () -> false).title())
        .isEqualTo(title);
    assertThat(ofMidi("x.mid", new TitleCandidate(title, TextPlace.SEQUENCE_NAME)).title())
        .isEqualTo("x");
  }
}
