package org.earworm.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.Indexer;
import org.earworm.melody.Melody;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TempoEstimator;
import org.earworm.studio.song.RecognisedSong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests pitch and rhythm ratings on synthetic singing. */
class SingingRatingTest {
  private static SingingRating rate(
      double spreadSemitones, double jitterSeconds, OptionalDouble tempo) {
    Random random = new Random(3);
    Melody sung =
        SyntheticSinger.notes(
            SyntheticSinger.TWINKLE,
            100,
            i -> 0.37 + spreadSemitones * random.nextGaussian(),
            i -> jitterSeconds * random.nextDouble(-1, 1));
    return SingingRating.of(Take.of(SyntheticSinger.render(sung)), tempo, Optional.empty());
  }

  @Test
  void pitchScoreIgnoresTuningAndFallsWithPitchError() {
    List<SingingRating> ratings =
        Stream.of(0.0, 0.15, 0.25, 0.5)
            .map(spread -> rate(spread, 0, OptionalDouble.empty()))
            .toList();

    assertThat(ratings.get(0).pitchScore()).isGreaterThan(90);
    assertThat(ratings)
        .map(SingingRating::pitchScore)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(ratings).map(SingingRating::verdict).startsWith("good").endsWith("poor");
  }

  @Test
  void aChosenTempoIsKeptAtItsHalfOrItsDoubleToo() {
    assertThat(
            DoubleStream.of(50, 96, 104, 200, 110, 150)
                .mapToObj(chosen -> TempoEstimator.agrees(100, chosen)))
        .containsExactly(true, true, true, true, false, false);
    SingingRating halved = rate(0, 0, OptionalDouble.of(50));
    assertThat(halved.beatsPerMinute()).isCloseTo(50, within(0.5));
    assertThat(halved.rhythmScore()).isGreaterThan(95);

    SingingRating off = rate(0, 0, OptionalDouble.of(130));
    assertThat(off.rhythmScore()).isLessThan(60);
    assertThat(off.advice()).contains("100 beats a minute");
    assertThat(rate(0, 0.2, OptionalDouble.empty()).rhythmScore()).isLessThan(70);
  }

  @Test
  void reportsOnlyTheWrongNotes(@TempDir Path index) throws IOException {
    Indexer.index(List.of(Path.of("../index-data/starter")), index, (done, files) -> {});
    Melody sung =
        SyntheticSinger.notes(
            SyntheticSinger.TWINKLE,
            100,
            i -> i == 4 ? -1.3 : i == 9 ? -2.7 : -2,
            i -> i == 16 ? 0.15 : i == 24 ? -0.12 : 0);

    try (SearchEngine searcher = SearchEngine.open(new FolderStore(index))) {
      ScoreComparison comparison =
          RecognisedSong.of(Take.of(SyntheticSinger.render(sung)), searcher)
              .orElseThrow()
              .comparison();
      assertThat(comparison.song().label().title()).startsWith("Twinkle");
      assertThat(
              IntStream.range(0, comparison.notes().size())
                  .boxed()
                  .flatMap(
                      i ->
                          comparison.notes().get(i).errors().stream()
                              .map(error -> i + " " + error)))
          .containsExactly("4 sharp", "9 flat", "16 late", "24 early");
    }
  }

  @Test
  void speechSilenceAndABriefTakeEachGetTheirOwnMessage() {
    Melody syllables = SyntheticSinger.notes(SyntheticSinger.TWINKLE, 260, i -> -8, i -> 0);

    assertThatThrownBy(() -> Take.of(SyntheticSinger.talk()))
        .hasMessageContaining("sounds like speech");
    assertThatThrownBy(() -> Take.of(new Recording(new float[80_000], SyntheticSinger.RATE)))
        .hasMessageContaining("silent");
    assertThatThrownBy(() -> SyntheticSinger.sing("C4 D4 E4 F4 G4", 300, 0))
        .hasMessageContaining("too short");
    assertThat(Take.of(SyntheticSinger.render(syllables)).melody().size())
        .isCloseTo(syllables.size(), within(2));
  }
}
