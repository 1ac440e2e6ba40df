package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.earworm.indexer.score.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Queen - Bicycle Race.mid           | ''                   | Bicycle Race | Queen
          Queen/Bicycle_Race.2.MID           | ''                   | Bicycle Race | Queen
          pop/Queen/03 - Bicycle Race (1).kar | ''                  | Bicycle Race | Queen
          midi files/Bicycle%20Race.mid      | ''                   | Bicycle Race | ''
          Queen/Bicycle Race.mid             | untitled             | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | Track 1              | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | www.example.org      | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | Queen                | Bicycle Race | Queen
          Queen/bike.mid                     | Queen - Bicycle Race | Bicycle Race | Queen
          Queen/bike.mid                     | Bicycle Race         | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | 0343AD2L             | Bicycle Race | Queen
          Queen/Bicycle Race.mid             | knlmmk               | Bicycle Race | Queen
          Queen/x.mid                        | RHYTHM               | RHYTHM       | Queen
          1999.mid                           | ''                   | 1999         | ''
          Symphony No.5.mid                  | ''                   | Symphony No.5 | ''
          """)
  void takesTheTagOrElseThePath(String path, String tag, String title, String artist) {
    Label label = Label.ofFile(Listing.NONE, new Names(Tags.ofTrackName(tag), ""), path);

    assertThat(label.title()).isEqualTo(title);
    assertThat(label.artist()).isEqualTo(artist);
  }

  @Test
  void theCatalogComesFirstAndTheTagsFillItsGaps() {
    Listing listing =
        Catalog.parse("file,title\nx.mid,Listed".getBytes(UTF_8), "").about("x.mid", name -> true);

    assertThat(Label.ofFile(listing, new Names("Tagged", "Someone"), "x.mid"))
        .isEqualTo(Label.of("Listed", "Someone"));
  }

  @Test
  void aTuneWithoutATitleIsNamedForItsBook() {
    assertThat(Label.ofTune(Listing.NONE, Names.NONE, "irish/reels.abc", "7"))
        .isEqualTo(Label.of("reels, tune 7", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "Frère JACQUES!,frere jacques",
    "Don’t Stop,dont stop",
    "Straße & Ørn,strasse and orn",
    "茉莉花 2,茉 莉 花 2"
  })
  void wordsLoseCaseAccentsAndPunctuation(String text, String words) {
    assertThat(String.join(" ", Words.of(text))).isEqualTo(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Words", "1999", "My Song", "T.N.T."})
  void aStatedTitleCountsThoughATracksNameLikeItDoesNot(String title) {
    assertThat(Label.ofFile(Listing.NONE, new Names(title, ""), "x.mid").title()).isEqualTo(title);
    assertThat(Tags.ofTrackName(title)).isEmpty();
  }
}
