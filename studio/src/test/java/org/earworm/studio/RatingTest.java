package org.earworm.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.indexer.Indexer;
import org.earworm.melody.Melody;
import org.earworm.searcher.MelodySearcher;
import org.earworm.studio.pulse.Tempo;
import org.earworm.studio.rate.Comparison;
import org.earworm.studio.rate.Rating;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RatingTest {
  private static Rating rate(double spreadSemitones, double jitterSeconds, OptionalDouble tempo) {
    Random random = new Random(3);
    Melody sung =
        Voice.notes(
            Voice.STAR,
            100,
            i -> 0.37 + spreadSemitones * random.nextGaussian(),
            i -> jitterSeconds * random.nextDouble(-1, 1));
    return Rating.of(Take.of(Voice.sound(sung, 0)), tempo);
  }

  @Test
  void anyTuningWillDoAndTheScoreFallsAsNotesStray() {
    List<Rating> ratings =
        Stream.of(0.0, 0.15, 0.25, 0.5)
            .map(spread -> rate(spread, 0, OptionalDouble.empty()))
            .toList();

    assertThat(ratings.get(0).pitchScore()).isGreaterThan(90);
    assertThat(ratings).map(Rating::pitchScore).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(ratings).map(Rating::verdict).startsWith("good").endsWith("poor");
  }

  @Test
  void aChosenTempoIsKeptAtItsHalfOrItsDoubleToo() {
    assertThat(
            DoubleStream.of(50, 96, 104, 200, 110, 150)
                .mapToObj(chosen -> Tempo.agrees(100, chosen)))
        .containsExactly(true, true, true, true, false, false);
    Rating halved = rate(0, 0, OptionalDouble.of(50));
    assertThat(halved.beatsPerMinute()).isCloseTo(50, within(0.5));
    assertThat(halved.rhythmScore()).isGreaterThan(95);

    Rating off = rate(0, 0, OptionalDouble.of(130));
    assertThat(off.rhythmScore()).isLessThan(60);
    assertThat(off.advice()).contains("100 beats a minute");
    assertThat(rate(0, 0.2, OptionalDouble.empty()).rhythmScore()).isLessThan(70);
  }

  @Test
  void theNotesThatWereOffAreNamedAndNoOthers(@TempDir Path index) throws IOException {
    Indexer.index(List.of(Path.of("../index-data/starter")), index, (done, files) -> {});
    Melody sung =
        Voice.notes(
            Voice.STAR,
            100,
            i -> i == 4 ? -1.3 : i == 9 ? -2.7 : -2,
            i -> i == 16 ? 0.15 : i == 24 ? -0.12 : 0);

    try (MelodySearcher catalog = MelodySearcher.open(index)) {
      Comparison found =
          Comparison.of(Take.of(Voice.sound(sung, 0)).sung().orElseThrow(), catalog).orElseThrow();

      assertThat(found.song().title()).startsWith("Twinkle");
      assertThat(
              IntStream.range(0, found.notes().size())
                  .boxed()
                  .flatMap(
                      i -> found.notes().get(i).faults().stream().map(fault -> i + " " + fault)))
          .containsExactly("4 sharp", "9 flat", "16 late", "24 early");
    }
  }

  @Test
  void speechSilenceAndABriefTakeEachGetTheirOwnMessage() {
    Melody syllables = Voice.notes(Voice.STAR, 260, i -> -8, i -> 0);

    assertThatThrownBy(() -> Take.of(Voice.sound(syllables, 14)))
        .hasMessageContaining("sounds like speech");
    assertThatThrownBy(() -> Take.of(new Recording(new float[80_000], Voice.RATE)))
        .hasMessageContaining("silent");
    assertThatThrownBy(() -> Voice.sing("C4 D4 E4 F4 G4", 300, 0))
        .hasMessageContaining("too short");
    assertThat(Take.of(Voice.sound(syllables, 0)).melody().size())
        .isCloseTo(syllables.size(), within(2));
  }
}
