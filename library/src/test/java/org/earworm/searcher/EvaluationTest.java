package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.searcher.evaluation.QueryList;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the evaluation measures and the parsing of query lists. */
class EvaluationTest {
  private static final String CLEAN =
      "query\tsource\nhums/one.mid\tcafé.mid\nhums/two.mid\tsub/two.mid\n";

  @TempDir Path folder;

  @Test
  void measuresMatchAWorkedExample() {
    List<Evaluation.Outcome> outcomes = new ArrayList<>();
    for (int rank : List.of(1, 2, 10, 20, 0)) {
      outcomes.add(
          new Evaluation.Outcome(
              folder,
              rank == 0 ? OptionalInt.empty() : OptionalInt.of(rank),
              rank > 0,
              false,
              OptionalDouble.of(rank),
              Optional.empty()));
    }
    Evaluation evaluation = new Evaluation(outcomes);

    assertThat(evaluation.meanReciprocalRank()).isCloseTo(1.65 / 5, within(1e-9));
    assertThat(
            List.of(
                evaluation.top(1),
                evaluation.top(5),
                evaluation.top(10),
                evaluation.candidateRecall()))
        .containsExactly(0.2, 0.4, 0.6, 0.8);
    assertThat(List.of(evaluation.millisAt(0.5), evaluation.millisAt(0.95)))
        .containsExactly(2.0, 20.0);
  }

  @Test
  void aQueryThatCannotFindItsSongIsAMissWithACause() throws IOException {
    Melody tune = RandomMelodies.random(20, new Random(1));
    MidiWriter.write(tune, 0, folder.resolve("q.mid"));
    Path list =
        Files.writeString(
            folder.resolve("list.tsv"),
            "query\tsource\nq.mid\ta\nq.mid\tb\nq.mid\tc\ngone.wav\ta\n");
    try (var searcher =
        RandomMelodies.searcher(
            folder.resolve("index"),
            Map.of("a", List.of(tune), "b", List.of(RandomMelodies.random(20, new Random(2)))))) {
      assertThat(Evaluation.run(searcher, list, 10).outcomes())
          .extracting(outcome -> outcome.rank().orElse(0), outcome -> outcome.problem().orElse(""))
          .containsExactly(
              tuple(1, ""),
              tuple(2, ""),
              tuple(0, "No song in the index has the source c."),
              tuple(0, "There is no such file or folder. Check the path."));
    }
  }

  @Test
  void aTitleThatTwoTunesOfABookShareNamesNeither() throws IOException {
    Path book =
        Files.writeString(
            folder.resolve("book.abc"),
            "X:1\nT:Reel\nK:C\nCDEF GABc|\n\nX:2\nT:Reel\nK:C\nCGEc GeCE|\n");
    Path list =
        Files.writeString(
            folder.resolve("list.tsv"), "query\tsource\ttitle\nbook.abc\tbook.abc\tReel\n");
    Indexer.index(List.of(book), folder.resolve("index"), (done, files) -> {});

    try (var searcher = MelodySearcher.open(folder.resolve("index"))) {
      Evaluation.Outcome outcome = Evaluation.run(searcher, list, 10).outcomes().get(0);

      assertThat(outcome.rank()).isEmpty();
      assertThat(outcome.problem().orElseThrow()).startsWith("2 different songs fit book.abc.");
    }
  }

  static Stream<byte[]> asPeopleSaveIt() {
    Stream<String> texts =
        Stream.of(
            "\uFEFF" + CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r').strip(),
            "\n" + CLEAN.replace("\n", " \n\t\n"),
            CLEAN.replace('\t', ';').replace('/', '\\'),
            "My \"hums\n\n" + CLEAN,
            "```\n" + CLEAN + "```",
            CLEAN.replace("\t", "\u00A0\t"),
            "sep=,\n" + CLEAN.replace('\t', ','),
            CLEAN.replace("é", "e\u0301"),
            "Source\tnote\tQuery\n\"café.mid\"\t12\" single\thums/one.mid\n./sub/two.mid\t\thums/two.mid");
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")
            .map(name -> CLEAN.getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void aListReadsTheSameHoweverItIsSaved(byte[] bytes) throws IOException {
    assertThat(QueryList.read(Files.write(folder.resolve("list.tsv"), bytes)))
        .containsExactly(
            new QueryList.QueryListRow(folder.resolve("hums/one.mid"), "café.mid", ""),
            new QueryList.QueryListRow(folder.resolve("hums/two.mid"), "sub/two.mid", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "'',header must name",
    "a.wav>a.mid,header must name",
    "query>source,no queries",
    "Title|query>source|a.wav a.mid,Row 3 lacks",
    "query>source|\"a.wav>a.mid,never closed"
  })
  void aMalformedListNamesTheCause(String text, String cause) throws IOException {
    Path list =
        Files.writeString(folder.resolve("list.tsv"), text.replace('>', '\t').replace('|', '\n'));

    assertThatThrownBy(() -> QueryList.read(list))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
