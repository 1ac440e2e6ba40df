package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.Deadline;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests how much of a catalog the search for a hum aligns. */
class CandidateRoundsTest {
  private static final int SONGS = 2500;
  private static final int BUDGET = 2000;

  @TempDir static Path folder;
  private static final Map<String, List<Melody>> songs = new HashMap<>();
  private static MelodySearcher searcher;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    for (int song = 0; song < SONGS; song++) {
      songs.put("tune" + song, List.of(RandomMelodies.random(80, random)));
    }
    searcher = RandomMelodies.searcher(folder, songs);
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  private static PitchAndOnsets hum(int song, int from) {
    return RandomMelodies.hummed(
        Melody.of(songs.get("tune" + song).get(0).notes().subList(from, from + 24)),
        new Random(song));
  }

  private static List<String> aligned(PreparedQuery query, int budget) {
    List<String> ids = Collections.synchronizedList(new ArrayList<>());
    var unused =
        searcher.engine.rank(
            SearchQuery.of(query),
            new SearchOptions(1, OptionalInt.of(budget), SearchOptions.NO_LIMIT),
            Deadline.none(),
            lines -> lines.forEach(line -> ids.add(line.songId())));
    return ids;
  }

  @Test
  void aClearHumStopsEarlyWithTheExhaustiveSearchsFirstSong() {
    for (int song = 0; song < 10; song++) {
      PreparedQuery query = PreparedQuery.audio(hum(song, 5 * song));
      Match first = searcher.search(new Query(SearchQuery.of(query)), 1, BUDGET).get(0);

      assertThat(aligned(query, BUDGET)).hasSizeLessThan(150).doesNotHaveDuplicates();
      assertThat(first.source()).isEqualTo("tune" + song);
      assertThat(first.score())
          .isCloseTo(
              searcher
                  .search(new Query(SearchQuery.of(query)), 1, MelodySearcher.EXHAUSTIVE)
                  .get(0)
                  .score(),
              within(1e-9));
    }
  }

  @Test
  void aTuneThatIsNotThereGetsEveryRoundAndTheSongsOfTheSearchBefore() {
    Random random = new Random(99);
    PitchAndOnsets absent = RandomMelodies.hummed(RandomMelodies.random(24, random), random);
    List<String> ids = aligned(PreparedQuery.audio(absent), BUDGET);
    String unseen =
        songs.keySet().stream()
            .map(SongMetadata::idOf)
            .filter(id -> !ids.contains(id))
            .findFirst()
            .orElseThrow();

    assertThat(ids).hasSizeBetween(BUDGET / 2, BUDGET).doesNotHaveDuplicates();
    assertThat(aligned(PreparedQuery.heard(RankingQuery.audio(absent), List.of(unseen)), BUDGET))
        .contains(unseen);
  }

  @Test
  void anEasyHumStillGetsAsManyResultsAsItAsksFor() {
    assertThat(
            searcher.search(new Query(SearchQuery.of(PreparedQuery.audio(hum(3, 0)))), 500, BUDGET))
        .hasSize(500);
  }
}
