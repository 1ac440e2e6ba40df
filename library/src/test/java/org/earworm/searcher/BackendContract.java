package org.earworm.searcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.WavWriter;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.PackSearcher;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The tests that every back end must pass. They share one index of the same files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendContract {
  private static final int SONGS = 200;
  private static final Melody STAR =
      NoteNames.parse("C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2");

  private final List<Melody> tunes = new ArrayList<>();
  private Path folder;
  private MelodySearcher searcher;

  /** Creates or updates the named index from a folder. */
  protected abstract Indexer.Summary index(String name, Path songs) throws IOException;

  protected abstract List<Integer> remove(String name, String... targets) throws IOException;

  protected abstract MelodySearcher open(String name) throws IOException;

  @BeforeAll
  void indexSongs(@TempDir Path scratch) throws IOException {
    folder = Files.createDirectory(scratch.resolve("songs"));
    Random random = new Random(1);
    for (int song = 0; song < SONGS; song++) {
      tunes.add(RandomMelodies.random(60, random));
      MidiWriter.write(tunes.get(song), 0, folder.resolve("tune" + song + ".mid"));
    }
    writeAbc(
        "a", "Frère Jacques", "Rameau", "CDEF GABc|d2B2 G2E2|FAGB A2c2|", "sonnez les matines");
    writeAbc(
        "b", "Morning \"Bells\"", "Dvořák", "CDEF GABc|d2B2 G2E2|FAGB A2c2|", "brother Jacques");
    writeAbc("c", "River Song", "Foster", "CGEc GeCE|DAFd A2F2|EBGe c4|", "");
    writeAbc("d", "The River Song (live)", "", "CGEc GeCE|DAFd A2F2|EBGe c4|CCC|", "");
    writeAbc("e", "茉莉花", "", "EEGA ccAG|GAG2 z4|", "");
    assertThat(index("fixed", folder).added()).isEqualTo(SONGS + 5);
    searcher = open("fixed");
  }

  private void writeAbc(String file, String title, String artist, String music, String words)
      throws IOException {
    Files.writeString(
        folder.resolve(file + ".abc"),
        "X:1\nT:%s\nC:%s\nK:C\n%s\nW:%s\n".formatted(title, artist, music, words));
  }

  @AfterAll
  void close() throws IOException {
    searcher.close();
  }

  @Test
  void aRecordingKeepsItsAudioFeatures(@TempDir Path songs) throws IOException {
    Recording mix = RecordingsTest.sing(RecordingsTest.AIR, 0, 1, 0, true);
    Files.write(songs.resolve("air.wav"), WavWriter.bytes(mix));
    index("recorded", songs);

    try (MelodySearcher recorded = open("recorded")) {
      RecordingFeatures features = CatalogPack.read(recorded.pack()).get(0).features();

      assertThat(features.origin()).isEqualTo(SongOrigin.MIX);
      assertThat(features.encode())
          .isEqualTo(
              ReferenceRecording.of(AudioFiles.read(songs.resolve("air.wav")), Optional.empty())
                  .features()
                  .encode());
    }
  }

  @ParameterizedTest
  @EnumSource(RankingQuery.QueryKind.class)
  void fiveCandidatesIncludeTheExhaustiveBestMatch(RankingQuery.QueryKind kind) {
    Random random = new Random(2);
    for (int round = 0; round < 6; round++) {
      int song = random.nextInt(SONGS);
      int first = random.nextInt(30);
      Query query =
          RandomMelodies.query(
              kind, Melody.of(tunes.get(song).notes().subList(first, first + 30)), random);

      List<Match> shortlist = searcher.search(query, 9, 5);
      Match best = searcher.search(query, 1, MelodySearcher.EXHAUSTIVE).get(0);

      assertThat(shortlist).hasSize(5);
      assertThat(shortlist.get(0).score()).isEqualTo(best.score());
      assertThat(shortlist.get(0).source())
          .isEqualTo(best.source())
          .isEqualTo("tune" + song + ".mid");
    }
  }

  @Test
  void aQueryShorterThanAnNGramStillUsesTheIndex() {
    assertThat(searcher.search(Query.parsons("*RRRU"), 3, 3))
        .hasSize(3)
        .allSatisfy(
            match ->
                assertThat(ParsonsDirection.of(Melody.of(match.passage().song())))
                    .containsExactly(ParsonsCode.parse("*RRRU").toArray(ParsonsDirection[]::new)));
  }

  @ParameterizedTest
  @CsvSource({
    "FRERE jacques,a",
    "frere jaques,a",
    "frèrejacques,a",
    "jacques,a b",
    "dvorak,b",
    "frere jacq,a",
    "dvorak morningbells,b",
    "ra meau jacques,a",
    "dvroak morning,b",
    "sonnez les matines,a",
    "茉莉,e",
    "+bells* -(morning)~\\\"},b",
    "zebra frere jacques,a",
    "zebra jacques,a b",
    "zebra jaques,''",
    "the morning bells song,b",
    "bells mo,b",
    "zebra song,''"
  })
  void findsTitlesArtistsAndLyrics(String text, String songs) {
    assertThat(String.join(" ", sources(searcher, Query.text(text))).replace(".abc", ""))
        .isEqualTo(songs);
  }

  @Test
  void fieldsFilterAndWordsMatchInOtherSpellings(@TempDir Path songs) throws IOException {
    String tune = "X:1\nT:%s\nR:%s\nM:%s\nK:%s\nCDEF GABc|\n";
    Files.writeString(
        songs.resolve("j.abc"), tune.formatted("Symphony No. 5", "Double Jig", "6/8", "Dm"));
    Files.writeString(songs.resolve("r.abc"), tune.formatted("歡樂的頭髮", "reel", "C", "D"));
    Files.writeString(songs.resolve("w.abc"), tune.formatted("远方的云", "waltz", "3/4", "D"));
    index("fields", songs);

    try (MelodySearcher all = open("fields")) {
      Function<String, List<String>> filtered =
          conditions ->
              all
                  .engine
                  .where(List.of(conditions.split("&", -1)))
                  .search(SearchQuery.notes("C D E F G"), new SearchOptions(10))
                  .rows()
                  .stream()
                  .map(row -> row.song().source())
                  .toList();
      assertThat(filtered.apply("Rhythm=JIG")).containsExactly("j.abc");
      assertThat(filtered.apply("key=d minor")).containsExactly("j.abc");
      assertThat(filtered.apply("meter=4/4")).containsExactly("r.abc");
      assertThat(filtered.apply("rhythm=jig&rhythm=waltz&key=D")).containsExactly("w.abc");
      assertThat(filtered.apply("colour=red")).isEmpty();
      assertThat(all.engine.where(List.of("key=D")).songCount()).isEqualTo(2);
      assertThat(sources(all, Query.text("fifth symphony"))).containsExactly("j.abc");
      assertThat(sources(all, Query.text("欢乐的头发"))).containsExactly("r.abc");
      assertThat(sources(all, Query.text("遠方"))).containsExactly("w.abc");
    }
  }

  @Test
  void theReadingThatFitsASongWins() {
    Match best = searcher.search(Query.notes("C D E F G A B c d2 B2 G2 E2 F A G B"), 9).get(0);

    assertThat(best.source()).isIn("a.abc", "b.abc");
    assertThat(best.passage().query())
        .map(Note::pitchSemitones)
        .startsWith(60.0, 62.0, 64.0, 65.0, 67.0, 69.0, 71.0, 72.0, 74.0, 71.0);
  }

  @Test
  void aMotifIsSearchedButNotTrusted() {
    assertThat(searcher.search(Query.notes("do re mi do"), 5, 20))
        .hasSize(5)
        .allMatch(match -> match.confidence() < 0.3);
  }

  @Test
  void wordsNarrowASearchByTune() {
    Query tune = Query.notes("C D E F G A B C D B G E");

    assertThat(searcher.search(tune.withText("dvorak"), 10))
        .extracting(Match::source, Match::title, Match::artist)
        .containsExactly(tuple("b.abc", "Morning \"Bells\"", "Dvořák"));
    assertThat(searcher.search(tune.withText("jacques"), 9, 1))
        .extracting(Match::source)
        .hasSize(1)
        .isSubsetOf("a.abc", "b.abc");
    assertThat(sources(searcher, tune.withText("zebra"))).isEmpty();
  }

  @Test
  void theLongestTuneWithTheMostWordsIsWithinEveryLimit() {
    Random random = new Random(3);
    Query hum =
        RandomMelodies.query(
            RankingQuery.QueryKind.AUDIO, RandomMelodies.random(200, random), random);
    String words =
        IntStream.range(0, 32)
            .mapToObj(i -> "jacque" + (char) ('a' + i % 18))
            .collect(Collectors.joining(" "));

    assertThat(searcher.search(hum, 9, 2)).hasSize(2);
    assertThat(searcher.search(hum.withText(words), 9, 1)).hasSize(1);
  }

  @Test
  void versionsCollapseIntoOneMatch() {
    Match row = searcher.search(Query.notes("C4 G4 E4 C5 G4 E5 C4 E4 D4 A4"), 1).get(0);

    assertThat(Stream.concat(Stream.of(row.source()), row.versions().stream()))
        .containsExactlyInAnyOrder("c.abc", "d.abc");
  }

  @Test
  void songsAreListedAndReadBackWhole() {
    assertThat(searcher.songs()).hasSize(SONGS + 5).extracting(Tune::id).doesNotHaveDuplicates();
    assertThat(searcher.songs("jacques"))
        .extracting(Tune::source)
        .containsExactly("a.abc", "b.abc");

    String id = searcher.search(Query.melody(tunes.get(7)), 1).get(0).id();

    assertThat(searcher.song(id).orElseThrow().melody().notes()).isEqualTo(tunes.get(7).notes());
    assertThat(searcher.song("0123456789abcdef")).isEmpty();
    assertThat(searcher.song("\"}}*")).isEmpty();
  }

  @Test
  void aZeroTimeLimitCutsTheSearchShort() {
    Query query = Query.melody(tunes.get(0));

    Answer timedOut = searcher.search(query, 999, MelodySearcher.EXHAUSTIVE, Duration.ZERO);
    Answer complete = searcher.search(query, 999, MelodySearcher.EXHAUSTIVE, Duration.ofDays(1));

    assertThat(timedOut.cutShort()).isTrue();
    assertThat(timedOut.matches()).hasSizeLessThan(SONGS);
    assertThat(complete.cutShort()).isFalse();
    assertThat(complete.matches()).hasSize(SONGS + 4);
  }

  @Test
  void anEvaluationFindsEachSongByItsSource() throws IOException {
    Path list =
        Files.writeString(
            folder.resolveSibling("list.tsv"),
            "query\tsource\nsongs/tune3.mid\ttune3.mid\nsongs/tune4.mid\tnone.mid\n");

    assertThat(Evaluation.run(searcher, list, 20).outcomes())
        .extracting(Evaluation.Outcome::rank, outcome -> outcome.problem().isPresent())
        .containsExactly(tuple(OptionalInt.of(1), false), tuple(OptionalInt.empty(), true));
  }

  @Test
  void anEvaluationTellsTheTunesOfABookApart(@TempDir Path songs, @TempDir Path queries)
      throws IOException {
    String first = "X:1\nT:Scale\nK:C\nCDEF GABc|d2B2 G2E2|\n";
    String book = first + "\nX:7\nT:Leaps\nK:C\nCGEc GeCE|DAFd A2F2|\n";
    Files.writeString(songs.resolve("book.abc"), book);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(songs.resolve("all.zip")))) {
      zip.putNextEntry(new ZipEntry("in/other.abc"));
      zip.write(
          "X:1\nT:Falls\nK:C\nc2c2 c2G2|\n\nX:2\nT:Rises\nK:C\nC4 C2C2|C2c4 c2|\n".getBytes(UTF_8));
    }
    Files.writeString(queries.resolve("q.abc"), first);
    index("books", songs);

    try (MelodySearcher books = open("books")) {
      String id = books.songs("scale").get(0).id();
      String rows =
          Stream.of(
                  "book.abc#1",
                  id,
                  "book.abc\tscale",
                  "book.abc#7",
                  "book.abc\tLeaps",
                  "all.zip/in/other.abc#2",
                  "book.abc",
                  "book.abc#2",
                  "book.abc\tFalls")
              .map(row -> "q.abc\t" + row + "\n")
              .collect(Collectors.joining());
      Path list = Files.writeString(queries.resolve("list.tsv"), "query\tsource\ttitle\n" + rows);

      assertThat(Evaluation.run(books, list, 20).outcomes())
          .map(
              outcome ->
                  outcome
                      .problem()
                      .orElseGet(() -> outcome.rank().orElseThrow() == 1 ? "first" : "later"))
          .containsExactly(
              "first",
              "first",
              "first",
              "later",
              "later",
              "later",
              "2 different songs fit book.abc. Give the id of one as the source. A tune of a book can also be named as book.abc#3, or in a title column.",
              "No song in the index has the source book.abc#2.",
              "No song from book.abc has the title Falls.");
    }
  }

  @Test
  void anExcludedSongIsInNoResult() {
    String id = searcher.songs("frere").get(0).id();
    Query tune = Query.notes("C D E F G A B C D B G E");
    MelodySearcher others = searcher.without(Set.of(id));

    assertThat(sources(others, tune)).startsWith("b.abc").doesNotContain("a.abc");
    assertThat(sources(others, tune.withText("jacques"))).containsExactly("b.abc");
    assertThat(sources(others, Query.text("jacques"))).containsExactly("b.abc");
    assertThat(others.songs("jacques")).map(Tune::source).containsExactly("b.abc");
    assertThat(others.songs()).hasSize(SONGS + 4).map(Tune::id).doesNotContain(id);
    assertThat(others.song(id)).isEmpty();
    assertThat(CatalogPack.read(others.pack())).hasSize(SONGS + 4);
  }

  @Test
  void copiesRankAlikeWhereverTheirFolderIs(@TempDir Path scratch) throws IOException {
    Set<List<String>> rankings = new HashSet<>();
    for (String folderName : List.of("here", "there", "yonder")) {
      Path songs = scratch.resolve(folderName);
      // More copies than the contour stage rescores.
      Stream<String> sameName = IntStream.range(10, 70).mapToObj(copy -> copy + "/x");
      for (String copy : Stream.concat(sameName, Stream.of("a/y", "a/z", "a/w")).toList()) {
        Files.createDirectories(songs.resolve(copy).getParent());
        MidiWriter.write(STAR, 0, songs.resolve(copy + ".mid"));
      }
      index(folderName, songs);
      try (MelodySearcher copies = open(folderName)) {
        rankings.add(
            Stream.of(
                    Query.melody(STAR),
                    RandomMelodies.query(RankingQuery.QueryKind.AUDIO, STAR, new Random(1)),
                    Query.text("x"))
                .flatMap(query -> copies.search(query, 10).stream())
                .map(match -> match.source() + match.versions())
                .toList());
      }
    }

    assertThat(rankings)
        .singleElement()
        .satisfies(
            ranking ->
                assertThat(ranking)
                    .hasSize(9)
                    .filteredOn(row -> row.startsWith("10/x.mid[11/x.mid, 12/x.mid"))
                    .hasSize(3));
  }

  @Test
  void anUpdateAppliesNewChangedAndDeletedFiles(@TempDir Path songs) throws IOException {
    for (int song = 0; song < 4; song++) {
      MidiWriter.write(tunes.get(song), 0, songs.resolve(song + ".mid"));
    }
    index("changing", songs);
    MidiWriter.write(STAR, 0, songs.resolve("0.mid"));
    Files.delete(songs.resolve("1.mid"));
    MidiWriter.write(tunes.get(4), 0, songs.resolve("4.mid"));

    assertThat(index("changing", songs))
        .extracting(Indexer.Summary::added, Indexer.Summary::updated, Indexer.Summary::removed)
        .containsExactly(1, 1, 1);
    assertThat(index("changing", songs).updated()).isZero();
    assertThat(remove("changing", songs.resolve("2.mid").toString(), "unknown"))
        .containsExactly(1, 0);
    try (MelodySearcher changed = open("changing")) {
      assertThat(sources(changed, Query.melody(STAR)))
          .startsWith("0.mid")
          .containsExactlyInAnyOrder("0.mid", "3.mid", "4.mid");
    }
  }

  @Test
  void aMissingIndexErrorNamesTheIndexCommand() {
    assertThatThrownBy(() -> open("missing"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("earworm index");
  }

  private static List<String> sources(MelodySearcher searcher, Query query) {
    return searcher.search(query, 10).stream().map(Match::source).toList();
  }

  @Test
  void aPackRanksAsItsIndexDoes() {
    Query query = Query.parsons("*UDUUDDRUDUUD");

    List<RankedSong<PackedSong>> offline =
        new PackSearcher(CatalogPack.read(searcher.pack()))
            .search(
                QueryReadings.of(List.of(query.query.tunes().get(0).orElseThrow().rankingQuery())),
                20);

    assertThat(offline)
        .map(ranked -> tuple(ranked.group().best().hit().line().songId(), ranked.confidence()))
        .isEqualTo(
            searcher.search(query, 20).stream()
                .map(match -> tuple(match.id(), match.confidence()))
                .toList())
        .hasSize(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1000000|a", "1,000,000|b", "1.000.000|a", "1 000 000|b", "1E+06|a"})
  void popularityDecidesBetweenEqualFitsAndNotAgainstABetterOne(
      String count, String famous, @TempDir Path songs) throws IOException {
    MidiWriter.write(tunes.get(0), 0, songs.resolve("a.mid"));
    MidiWriter.write(tunes.get(0), 0, songs.resolve("b.mid"));
    MidiWriter.write(tunes.get(1), 0, songs.resolve("c.mid"));
    Files.writeString(
        songs.resolve("catalog.csv"),
        "file;title;Popularity\n" + famous + ".mid;Famous;" + count + "\nc.mid;Hit;99999999999\n");
    String name = "popular" + Integer.toHexString(count.hashCode());
    index(name, songs);

    try (MelodySearcher popular = open(name)) {
      List<Match> matches = popular.search(Query.melody(tunes.get(0)), 3);

      assertThat(matches).extracting(Match::title).startsWith("Famous").endsWith("Hit");
      // Six decades of half a unit of log-odds each.
      assertThat(matches.get(0).score() - matches.get(1).score()).isCloseTo(3, within(0.001));
    }
  }
}
