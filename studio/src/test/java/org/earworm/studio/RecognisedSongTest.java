package org.earworm.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the studio takes from the score of a take's song. */
class RecognisedSongTest {
  private static final String TUNE =
      "X:1\nT:Round the Yard\nM:3/4\nL:1/4\nK:C\nG|\"Am\"cEA|\"F\"cdF|\"E7\"BeD|\"Am\"AEc|\"Dm\"dFA|\"G\"BDG|\"C\"cGE|\"C\"C3|\n";

  /** The tune, all in equal notes that say nothing of its metre. */
  private static final String NOTES =
      "G4 C5 E4 A4 C5 D5 F4 B4 E5 D4 A4 E4 C5 D5 F4 A4 B4 D4 G4 C5 G4 E4 C4:3";

  @TempDir static Path folder;
  private static SearchEngine searcher;

  @BeforeAll
  static void index() throws IOException {
    Indexer.index(
        List.of(
            Path.of("../index-data/starter"), Files.writeString(folder.resolve("yard.abc"), TUNE)),
        folder.resolve("index"),
        (done, files) -> {});
    searcher = SearchEngine.open(new FolderStore(folder.resolve("index")));
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  private static SingingRating rate(Take take) {
    return SingingRating.of(
        take,
        OptionalDouble.empty(),
        RecognisedSong.of(take, searcher).map(RecognisedSong::comparison));
  }

  private static Take sing(IntToDoubleFunction lateSeconds) {
    return Take.of(SyntheticSinger.render(SyntheticSinger.notes(NOTES, 100, i -> -5, lateSeconds)));
  }

  @Test
  void metreBarLinesAndChordsComeFromTheScoreInTheSingersKey() {
    Take take = sing(i -> 0);
    HarmonizedTake song =
        HarmonizedTake.of(
            take, TimingOptions.UNKNOWN, HarmonyOptions.NONE, RecognisedSong.of(take, searcher));

    assertThat(song.metre()).isEqualTo("3/4");
    assertThat(song.bars().get(1).startSeconds())
        .isCloseTo(take.melody().note(1).onsetSeconds(), within(0.05));
    assertThat(
            song.harmony().slots().stream().map(slot -> song.harmony().key().label(slot.chord())))
        .containsSubsequence("E:min", "C:maj", "B:maj", "E:min", "A:min", "D:maj", "G:maj");
  }

  @Test
  void rhythmAllowsForRubatoButNotForSlips() {
    Random random = new Random(1);

    assertThat(rate(sing(i -> 0.005 * i * i)).rhythmScore()).isGreaterThan(85);
    SingingRating slipping = rate(sing(i -> random.nextDouble(-0.15, 0.15)));
    assertThat(slipping.isRhythmJudged()).isTrue();
    assertThat(slipping.rhythmScore()).isLessThan(65);
  }

  @Test
  void rhythmThatCannotBeJudgedStaysOutOfTheVerdict() {
    Take unknown =
        SyntheticSinger.sing("C3 F#3 C#3:2 A3 D#3 B3:0.5 F3 G#3:3 D3 A#3 E3:2 C4 F#3", 100, 0);

    assertThat(rate(unknown).isRhythmJudged()).isFalse();
    assertThat(new SingingRating(65, 0, false, 100, Optional.empty()).verdict()).isEqualTo("good");
    assertThat(new SingingRating(65, 0, true, 100, Optional.empty()).verdict()).isEqualTo("poor");
  }
}
