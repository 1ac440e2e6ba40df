package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.earworm.melody.text.NoteNames;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the commands in-process, and checks their output and exit codes. */
class EarwormTest {
  private static final String BIRTHDAY =
      "D3:0.75 D3:0.5 E3 D3 G3 F#3:2 D3:0.75 D3:0.5 E3 D3 A3 G3:2";

  private static final Path STARTER = Path.of("../index-data/starter");

  @TempDir Path home;

  @BeforeEach
  void linkStarterCatalog() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve("index-data")).resolve("starter"),
        STARTER.toAbsolutePath());
  }

  private CommandResult earworm(Object... args) {
    return CommandResult.run(home, args);
  }

  private Path hum(String name, String notes) throws IOException {
    return SyntheticHumFile.write(home.resolve(name), notes);
  }

  @Test
  void wordsWithoutQuotesAreNotesOrGetAdvice() {
    Object[] typed = "search do do so so la la so fa fa mi mi re re do".split(" ", -1);

    assertThat(earworm(typed).out())
        .startsWith("Read as do-re-mi: C C G G A A G F F E E D D C")
        .anyMatch(line -> line.contains("Twinkle"));
    assertThat(
            earworm("search", "--json", "--notes", "1", "1", "5", "5")
                .json(0)
                .getAsJsonArray("readings"))
        .hasSize(1);
    assertThat(
            earworm("search", "--json", "--text", "happy", "birthday", "song")
                .best(0)
                .get("title")
                .getAsString())
        .startsWith("Happy Birthday");
    assertThat(earworm("search", "silent", "night").err())
        .singleElement()
        .asString()
        .endsWith("earworm search --text 'silent night'");
  }

  @Test
  void aFilterListsSongsWithTheirFields() throws IOException {
    Path book =
        Files.writeString(
            home.resolve("book.abc"),
            "X:1\nT:Hop\nR:jig\nK:G\nGABcde|\n\nX:2\nT:Run\nR:reel\nK:G\nGABcde|\n");
    earworm("index", book, "--index", home.resolve("book"));

    assertThat(earworm("search", "--index", home.resolve("book"), "--filter", "rhythm=jig").out())
        .map(String::strip)
        .anyMatch(line -> line.contains("Hop"))
        .noneMatch(line -> line.contains("Run"))
        .anyMatch(line -> line.endsWith("rhythm: jig"));
    assertThat(earworm("search", "--filter", "jig").err())
        .singleElement()
        .asString()
        .contains("rhythm=jig");
  }

  @Test
  void aRecordingThatFindsNoSongGetsItsProblem() throws IOException {
    Path unknown = hum("unknown.wav", "C3 F#3 C#3 A3 D#3");
    CommandResult result = earworm("search", "--json", hum("brief.wav", "C3 D3 E3"), unknown);

    assertThat(result.json(0).keySet()).containsExactly("query", "error", "problem");
    assertThat(result.json(1).get("problem").getAsString()).isEqualTo("short");
    assertThat(earworm("search", unknown).err()).singleElement().asString().contains("too short");
  }

  @Test
  void explainShowsEachStageBelowItsRowAndInJson() throws IOException {
    Path hum = hum("hum.wav", BIRTHDAY);
    JsonObject best = earworm("search", "--explain", "--json", "--top", 1, hum).best(0);
    JsonObject score = best.getAsJsonArray("explanation").get(1).getAsJsonObject();

    assertThat(score.get("value").getAsDouble())
        .isCloseTo(best.get("score").getAsDouble(), within(0.001));
    assertThat(earworm("search", "--explain", "--top", 1, hum).out().stream().skip(2))
        .map(line -> line.replaceAll("-?[\\d.]+ = (\\w+):.*", "$1"))
        .containsSubsequence(
            "    candidates",
            "    score",
            "      alignment",
            "      coverage",
            "      salience",
            "    confidence",
            "      bestRival",
            "      notInCatalog",
            "        catalogSize");
    assertThat(earworm("search", "--explain", "--text", "twinkle").out())
        .anyMatch(line -> line.contains("= text:"));
  }

  @Test
  void resultsComeAsAPlaylistOrWithLinks() throws IOException {
    Path take = hum("My take.wav", "R:3 " + BIRTHDAY).toRealPath();
    Path index = home.resolve("takes");
    earworm("index", take, "--index", index);

    assertThat(earworm("search", "--index", index, "--m3u", "--notes", BIRTHDAY).out())
        .containsExactly(
            "#EXTM3U", "#EXTINF:-1,My take", "#EXTVLCOPT:start-time=1", take.toString());
    assertThat(
            earworm(
                    "search",
                    "--index",
                    index,
                    "--link-template",
                    "player:{title}",
                    "--text",
                    "take")
                .out())
        .last()
        .asString()
        .endsWith(" player:My%20take");
  }

  @Test
  void upgradeLeavesACurrentIndexAloneUnlessForced() {
    assertThat(earworm("upgrade").out())
        .singleElement()
        .asString()
        .endsWith("Nothing was changed.");
    assertThat(earworm("upgrade", "--force").out())
        .singleElement()
        .asString()
        .startsWith("Rewrote 148 songs");
    assertThat(earworm("upgrade", "--index", home.resolve("none")).err())
        .singleElement()
        .asString()
        .contains("There is no index");
  }

  @Test
  void aHumFindsItsSongInTheStarterCatalog() throws IOException {
    CommandResult result = earworm("search", "--json", "--top", 3, hum("hum.wav", BIRTHDAY));

    assertThat(result.exitCode()).isZero();
    assertThat(result.err()).isEmpty();
    assertThat(result.json(0).keySet())
        .containsExactly("query", "millis", "results", "severalFit", "cutShort");
    assertThat(result.json(0).getAsJsonArray("results")).hasSize(3);
    assertThat(result.best(0).keySet())
        .containsExactlyInAnyOrder(
            "id",
            "source",
            "title",
            "artist",
            "link",
            "score",
            "confidence",
            "verdict",
            "startSeconds",
            "endSeconds",
            "versions",
            "album",
            "fields",
            "hasAudio",
            "hasCover",
            "playerLink",
            "line",
            "versionIds");
    assertThat(result.best(0).get("title").getAsString()).isEqualTo("Happy Birthday to You");
    assertThat(result.best(0).get("confidence").getAsDouble()).isGreaterThan(0.8);
  }

  @Test
  void searchPrintsATableByDefault() {
    CommandResult result =
        earworm("search", "--top", 1, "--notes", "E4 E4 F4 G4 G4 F4 E4 D4 C4 C4 D4 E4");

    assertThat(result.out())
        .hasSize(2)
        .last()
        .asString()
        .matches(" 1\\. +9\\d%  0:00-0:06 +Ode to Joy, Ludwig van Beethoven  \\(classical.abc\\)");
  }

  @Test
  void eachInputGetsALineInOrderEvenIfSomeAreBad() throws IOException {
    Path words = Files.writeString(home.resolve("words.wav"), "no sound in here");
    Path silence = hum("silence.wav", "");
    Path threeNotes = hum("brief.wav", "C3 D3 E3");

    CommandResult result =
        earworm(
            "search",
            "--json",
            words,
            silence,
            "--parsons",
            "*RURURDDRDRDRD",
            threeNotes,
            "--taps",
            "0 1",
            home,
            "@gone.wav");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(
            IntStream.range(0, result.out().size())
                .mapToObj(line -> result.json(line).get("query").getAsString()))
        .containsExactly(
            words.toString(),
            silence.toString(),
            "*RURURDDRDRDRD",
            threeNotes.toString(),
            "0 1",
            home.toString(),
            "@gone.wav");
    assertThat(result.best(2).get("title").getAsString()).startsWith("Twinkle");
    Map.ofEntries(
            Map.entry(0, "neither a recording nor a score"),
            Map.entry(1, "silent"),
            Map.entry(3, "this has 3"),
            Map.entry(4, "this has 2"),
            Map.entry(5, "folder"),
            Map.entry(6, "no such file"))
        .forEach(
            (line, cause) ->
                assertThat(result.json(line).get("error").getAsString()).contains(cause));
  }

  @Test
  void aTranscriptionCanBeIndexedSearchedAndEvaluated() throws IOException {
    Path hum = hum("hum.wav", BIRTHDAY);
    Path songs = Files.createDirectory(home.resolve("songs"));
    Path index = home.resolve("index");
    Path list =
        Files.writeString(
            home.resolve("list.tsv"),
            "query\tsource\nhum.wav\tmine.mid\nsongs/mine.mid\tmine.mid\n");

    CommandResult transcribed =
        earworm(
            "transcribe", "--json", "--instrument", "voice", hum, "-o", songs.resolve("mine.mid"));
    CommandResult indexed = earworm("index", songs, "--index", index);
    CommandResult evaluated = earworm("eval", "--json", "--index", index, list);

    assertThat(transcribed.json(0).getAsJsonArray("notes")).hasSize(12);
    JsonObject first = transcribed.json(0).getAsJsonArray("notes").get(0).getAsJsonObject();
    assertThat(first.keySet()).containsExactly("onset", "duration", "pitch");
    assertThat(first.get("pitch").getAsDouble()).isCloseTo(50.33, within(0.1));
    assertThat(indexed.out()).containsExactly("Indexed 1 song into " + index + ".");
    assertThat(evaluated.exitCode()).isZero();
    assertThat(evaluated.json(0).keySet())
        .containsExactly(
            "queries",
            "mrr",
            "top1",
            "top5",
            "top10",
            "candidateRecall",
            "medianMillis",
            "p95Millis",
            "cutShort");
    assertThat(evaluated.json(0).get("mrr").getAsDouble()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "search --index nowhere --parsons UUDD, 1, earworm index FOLDER",
    "index nowhere, 1, no such file",
    "stats --index nowhere, 1, There is no index",
    "remove x --index nowhere, 1, There is no index",
    "remove nowhere, 1, holds no song from this path",
    "inspect nowhere.mid, 1, no such file",
    "search --text ?!, 1, no words",
    "eval nowhere.tsv, 1, no such file",
    "search, 2, Give a file",
    "search --top 0 x.wav, 2, whole number",
    "search --candidates 5 --exhaustive x.wav, 2, mutually exclusive",
    "transcribe --instrument kazoo x.wav, 2, kazoo",
    "sing, 2, earworm --help"
  })
  void anErrorIsReportedInOneLine(String command, int exitCode, String message) {
    CommandResult result = earworm((Object[]) command.split(" ", -1));

    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).singleElement().asString().startsWith("earworm: ").contains(message);
  }

  @Test
  void aMissingIndexIsEachQuerysErrorInJson() {
    CommandResult result =
        earworm("search", "--json", "--index", home.resolve("nowhere"), "a.wav", "b.wav");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out())
        .hasSize(2)
        .allMatch(line -> line.contains("\"error\":\"There is no index"));
  }

  @Test
  void controlCharactersInFileNamesAreNotPrinted() throws IOException {
    Path song = home.resolve("red\033[31m\nsong.mid");
    MidiWriter.write(NoteNames.parse(BIRTHDAY), 0, song);
    earworm("index", song);

    assertThat(earworm("search", "--top", 2, song).out())
        .anyMatch(line -> line.endsWith("(red [31m song.mid)"))
        .noneMatch(line -> line.contains("\033"));
  }

  @Test
  void inspectShowsTheSelectedPartAndWarnings() throws IOException {
    Path score =
        Files.writeString(
            home.resolve("duet.abc"),
            "X:1\nT:Duet\nK:C\nV:1\nC,,4 G,,4|\nV:2 name=Melody\nEEFG GFE?D|\n");

    CommandResult result =
        earworm("inspect", "--json", score, Files.writeString(home.resolve("empty.mid"), ""));

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.json(0).get("title").getAsString()).isEqualTo("Duet");
    assertThat(result.json(0).getAsJsonArray("warnings")).hasSize(1);
    assertThat(result.json(0).getAsJsonArray("parts").get(0).toString())
        .startsWith(
            "{\"track\":1,\"channel\":0,\"name\":\"Melody\",\"noteCount\":8,\"melodyScore\":");
    assertThat(result.json(1).keySet()).containsExactly("file", "error");
    assertThat(earworm("inspect", score).out())
        .contains("  The melody opens: E4 E4 F4 G4 G4 F4 E4 D4");
  }

  @Test
  void aCollectionIsAddedSearchedByTextCountedAndRemoved() throws IOException {
    Path songs = Files.createDirectory(home.resolve("songs"));
    MidiWriter.write(NoteNames.parse(BIRTHDAY), 0, songs.resolve("Motörhead - Cake.mid"));

    earworm("index", songs);
    CommandResult again = earworm("index", songs);
    CommandResult byText = earworm("search", "--json", "--text", "motorhaed");
    CommandResult narrowed = earworm("search", "--json", "--text", "cake", "--notes", BIRTHDAY);
    CommandResult counted = earworm("stats", "--json");
    CommandResult removed = earworm("remove", byText.best(0).get("id").getAsString());

    assertThat(again.out())
        .singleElement()
        .asString()
        .endsWith("0 added, 0 updated, 0 removed, 1 unchanged.");
    assertThat(byText.best(0).get("artist").getAsString()).isEqualTo("Motörhead");
    assertThat(narrowed.json(0).getAsJsonArray("results")).hasSize(1);
    assertThat(removed.out()).singleElement().asString().endsWith("Removed 1 song.");
    assertThat(earworm("stats", "--json").json(0).get("songs").getAsInt())
        .isEqualTo(counted.json(0).get("songs").getAsInt() - 1);
  }

  @Test
  void aTimedOutSearchWarnsAndStillReturnsResults() {
    CommandResult timedOut =
        earworm(
            "search",
            "--json",
            "--candidates",
            20,
            "--time-limit",
            "0.000000001",
            "--notes",
            BIRTHDAY);
    CommandResult timedOutAsText =
        earworm("search", "--candidates", 20, "--time-limit", "0,000000001", "--notes", BIRTHDAY);
    CommandResult inTime = earworm("search", "--json", "--notes", BIRTHDAY);

    assertThat(timedOut.exitCode()).isZero();
    assertThat(timedOut.json(0).get("cutShort").getAsBoolean()).isTrue();
    assertThat(timedOut.json(0).getAsJsonArray("results")).isNotEmpty();
    assertThat(timedOutAsText.err()).singleElement().asString().contains("--time-limit");
    assertThat(inTime.json(0).get("cutShort").getAsBoolean()).isFalse();
    assertThat(earworm("search", "--time-limit", 0, "--notes", BIRTHDAY).exitCode()).isEqualTo(2);
  }

  @Test
  void anUnreachableClusterIsNamedInTheError() throws IOException {
    String url;
    try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      url = "http://127.0.0.1:" + closed.getLocalPort();
    }

    for (CommandResult result :
        List.of(
            earworm("search", "--opensearch", url, "--notes", BIRTHDAY),
            earworm("index", "--opensearch", url, STARTER),
            earworm("serve", "--opensearch", url, "--port", 0))) {
      assertThat(result.exitCode()).isEqualTo(1);
      assertThat(result.err()).singleElement().asString().contains(url + " does not answer");
    }
    assertThat(earworm("search", "--opensearch", url, "--index", home, "--notes", BIRTHDAY).err())
        .singleElement()
        .asString()
        .contains("not both");
    assertThat(home.resolve("index-data/default")).doesNotExist();
  }
}
