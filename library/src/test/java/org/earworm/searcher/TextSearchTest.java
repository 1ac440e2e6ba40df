package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.indexer.Indexer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests text queries, score files as queries, and the grouping of versions. */
class TextSearchTest {
  private static final String RISING = "CDEF GABc|d2B2 G2E2|FAGB A2c2|";
  private static final String LEAPING = "CGEc GeCE|DAFd A2F2|EBGe c4|";

  @TempDir static Path folder;
  private static MelodySearcher searcher;

  private static void writeAbc(String file, String title, String artist, String music, String words)
      throws IOException {
    Files.writeString(
        folder.resolve(file + ".abc"),
        "X:1\nT:%s\nC:%s\nK:C\n%s\nW:%s\n".formatted(title, artist, music, words));
  }

  @BeforeAll
  static void index() throws IOException {
    writeAbc("a", "Frère Jacques", "Rameau", RISING, "dormez vous, sonnez les matines");
    writeAbc("b", "Morning Bells", "Dvořák", RISING, "are you sleeping, brother Jacques");
    writeAbc("c", "River Song", "Foster", LEAPING, "");
    writeAbc("d", "The River Song (live)", "", "[K:C transpose=3]" + LEAPING + "CCC|", "");
    writeAbc("e", "River Song", "Foster", "cBAG FEDC|C^CD^D EF^FG|", "");
    writeAbc("f", "茉莉花", "", "EEGA ccAG|GAG2 z4|", "");
    Indexer.index(List.of(folder), folder.resolve("index"), (done, files) -> {});
    searcher = MelodySearcher.open(folder.resolve("index"));
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  private static List<String> sources(Query query) {
    return searcher.search(query, 10).stream()
        .map(match -> match.source().replace(".abc", ""))
        .toList();
  }

  @Test
  void versionsCollapseOnlyIfTitleAndMelodyBothMatch() {
    List<Match> matches = searcher.search(Query.notes("C4 G4 E4 C5 G4 E5 C4 E4 D4 A4"), 10);

    assertThat(
            Stream.concat(Stream.of(matches.get(0).source()), matches.get(0).versions().stream()))
        .containsExactlyInAnyOrder("c.abc", "d.abc");
    assertThat(matches.subList(1, matches.size()))
        .hasSize(4)
        .allMatch(match -> match.versions().isEmpty());
  }

  @Test
  void aScoreIsAQuery() throws IOException {
    Path typed = Files.writeString(folder.resolve("query.txt"), "K:C\nEEGA ccAG|GAG2");

    assertThat(sources(Query.file(typed, Instrument.ANY))).first().isEqualTo("f");
  }

  @Test
  void rejectsTextWithNoWordsOrTooMany() {
    assertThatThrownBy(() -> Query.text(" ?! ")).hasMessageContaining("no words");
    assertThatThrownBy(() -> Query.text("la ".repeat(33))).hasMessageContaining("over 32 words");
    assertThat(sources(Query.text("jacques ".repeat(32)))).containsExactly("a", "b");
  }

  @Test
  void scatteredWordsGetALowConfidence() {
    assertThat(searcher.search(Query.text("matines dormez"), 1).get(0).confidence())
        .isLessThan(0.5);
    assertThat(searcher.search(Query.text("les matines"), 1).get(0).confidence())
        .isGreaterThan(0.8);
  }
}
