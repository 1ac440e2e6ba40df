package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;
import org.earworm.searcher.rank.Clue;
import org.earworm.searcher.rank.Hit;
import org.earworm.searcher.rank.Versions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CandidateStageTest {
  private static final int SONGS = 400;

  @TempDir static Path folder;
  private static List<Melody> songs;
  private static MelodySearcher searcher;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    songs = IntStream.range(0, SONGS).mapToObj(i -> Tunes.random(60, random)).toList();
    searcher =
        Tunes.searcher(
            folder,
            IntStream.range(0, SONGS)
                .boxed()
                .collect(Collectors.toMap(i -> "song" + i, i -> List.of(songs.get(i)))));
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  @ParameterizedTest
  @EnumSource(Clue.Kind.class)
  void fiveCandidatesHoldTheSongThatAligningAllFinds(Clue.Kind kind) {
    Random random = new Random(2);
    for (int round = 0; round < 10; round++) {
      int song = random.nextInt(SONGS);
      int first = random.nextInt(30);
      Query query =
          new Query(
              clue(kind, Melody.of(songs.get(song).notes().subList(first, first + 30)), random));

      List<Hit> few = searcher.rank(query, 5).map(Versions.Row::best).toList();

      assertThat(few)
          .hasSize(5)
          .first()
          .isEqualTo(
              searcher.rank(query, MelodySearcher.EXHAUSTIVE).findFirst().orElseThrow().best());
      assertThat(searcher.index().song(few.get(0).line()).source()).isEqualTo("song" + song);
    }
  }

  @Test
  void aQueryShorterThanAGramStillUsesTheIndex() {
    List<Match> matches = searcher.search(Query.parsons("*RRRU"), 3, 3);

    assertThat(matches).hasSize(3).allMatch(match -> match.score() >= 7.25);
  }

  private static Clue clue(Clue.Kind kind, Melody passage, Random random) {
    return switch (kind) {
      case HEARD -> Clue.heard(Tunes.hummed(passage, random));
      case NOTES -> Clue.notes(passage);
      case PITCHES -> Clue.pitches(passage);
      case RHYTHM -> Clue.rhythm(passage);
      case CONTOUR -> Clue.contour(Direction.of(passage));
    };
  }
}
