package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests searches end to end on an index of three songs. */
class MelodySearcherTest {
  private static final Melody STAR =
      NoteNames.parse("C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2");
  private static final Melody SHEEP =
      NoteNames.parse("C4 C4 G4 G4 A4:0.5 B4:0.5 C5:0.5 A4:0.5 G4:2 F4 F4 E4 E4 D4 D4 C4:2");
  private static final Melody BIRTHDAY =
      NoteNames.parse(
          "G4:0.75 G4:0.25 A4 G4 C5 B4:2 G4:0.75 G4:0.25 A4 G4 D5 C5:2 G4:0.75 G4:0.25 G5 E5 C5 B4 A4");

  @TempDir Path folder;
  private MelodySearcher searcher;

  @BeforeEach
  void index() throws IOException {
    searcher =
        RandomMelodies.searcher(
            folder.resolve("three"),
            Map.of("star", List.of(STAR), "sheep", List.of(SHEEP), "birthday", List.of(BIRTHDAY)));
  }

  @AfterEach
  void close() throws IOException {
    searcher.close();
  }

  @Test
  void ranksThreeSongsExactly() {
    List<Match> matches = searcher.search(Query.notes("D5 D5 A5 A5 B5 B5 A5:2 G5 G5 F#5 F#5"), 10);

    assertThat(matches).extracting(Match::source).containsExactly("star", "sheep", "birthday");
    assertThat(matches).extracting(Match::score).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(matches.get(0).confidence()).isGreaterThan(0.8);
    assertThat(matches.stream().mapToDouble(Match::confidence).sum()).isLessThan(1);
  }

  static Stream<Query> secondPhraseOfBirthday() {
    return Stream.of(
        Query.notes("C4 G4 F4:2 C4:0.75 C4:0.25 C5 A4 F4 E4"),
        Query.notes("C4 G4 F4 C4 C4 C5 A4 F4 E4"),
        Query.parsons("*UDDRUDDD"),
        Query.parsons("ud?sudd?"));
  }

  @ParameterizedTest
  @MethodSource("secondPhraseOfBirthday")
  void saysWhereInTheSongAQueryMatched(Query query) {
    assertThat(searcher.search(query, 1))
        .extracting(Match::source, Match::startSeconds, Match::endSeconds)
        .containsExactly(tuple("birthday", 4.0, 8.5));
  }

  @ParameterizedTest
  @CsvSource({"c c g g a a g, star, 0", "G D C:2 G:0.75 G:0.25 G E C B, birthday, 4"})
  void notesWithoutOctavesMatchInAnyOctave(String notes, String source, double startSeconds) {
    assertThat(searcher.search(Query.notes(notes), 1, 2))
        .extracting(Match::source, Match::startSeconds)
        .containsExactly(tuple(source, startSeconds));
  }

  @Test
  void tapsMatchTheRhythmAtAnyTempo() {
    assertThat(searcher.search(Query.taps("0 0.75 1 2 3 4 6 6.75 7 8 9 10 11"), 1))
        .extracting(Match::source, Match::startSeconds, Match::endSeconds)
        .containsExactly(tuple("birthday", 3.0, 9.0));
  }

  @Test
  void aTuneThatIsNotThereGetsALowConfidence() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      assertThat(
              searcher
                  .search(Query.melody(RandomMelodies.random(16, random)), 1)
                  .get(0)
                  .confidence())
          .isLessThan(0.3);
    }
  }

  @Test
  void aSongMatchesOnceAndAMainLineOutranksASecondaryLine() throws IOException {
    try (var parts =
        RandomMelodies.searcher(
            folder.resolve("parts"),
            Map.of("a", List.of(BIRTHDAY, SHEEP, STAR), "b", List.of(STAR, SHEEP)))) {
      assertThat(parts.search(Query.melody(STAR), 10))
          .extracting(Match::source, Match::endSeconds)
          .containsExactly(tuple("b", 8.0), tuple("a", 8.0));
    }
  }

  @Test
  void namesDoNotBreakTies() throws IOException {
    Melody longer = NoteNames.parse("C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 G4");
    Query query = Query.parsons("*RURURD");
    try (var first =
            RandomMelodies.searcher(
                folder.resolve("one"),
                Map.of("a-star", List.of(STAR), "b-longer", List.of(longer)));
        var second =
            RandomMelodies.searcher(
                folder.resolve("other"),
                Map.of("b-star", List.of(STAR), "a-longer", List.of(longer)))) {
      for (int candidates : List.of(1, 2)) {
        assertThat(first.search(query, 1, candidates).get(0).source().substring(2))
            .isEqualTo(second.search(query, 1, candidates).get(0).source().substring(2));
      }
    }
  }

  @Test
  void everyQueryTypeRejectsTooFewNotes() {
    assertThatThrownBy(() -> Query.notes("C4 D4 E4"))
        .hasMessageContaining("at least 4 notes, and this has 3");
    for (Runnable query :
        List.<Runnable>of(() -> Query.parsons("*UUU"), () -> Query.taps("0 1 2 3"))) {

      assertThatThrownBy(query::run)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("at least 5 notes, and this has 4");
    }
  }

  @Test
  void extremeQueriesRankEverySong() {
    Stream.of(
            Query.notes("C0:64 G9:1/64 C0:64 G9:1/64 C0"),
            Query.taps("0 0.002 0.004 9000 9000.01"),
            Query.parsons("U".repeat(5000)),
            Query.notes("C4 ".repeat(5000)))
        .forEach(
            query ->
                assertThat(searcher.search(query, 9, 2))
                    .hasSize(2)
                    .allMatch(match -> match.confidence() >= 0 && match.confidence() < 0.5));
  }
}
