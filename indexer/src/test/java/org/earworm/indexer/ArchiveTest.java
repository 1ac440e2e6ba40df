package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests indexing of zip archives, and the limits on size and nesting. */
class ArchiveTest {
  private static final byte[] SCORE =
      """
      <score-partwise><movement-title>Packed</movement-title><part id="P"><measure>
      <note><pitch><step>C</step><octave>4</octave></pitch><duration>1</duration></note>
      </measure></part></score-partwise>"""
          .getBytes(UTF_8);

  @TempDir Path folder;
  private TestCollection collection;

  @BeforeEach
  void setUp() {
    collection = new TestCollection(folder);
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    return TestCollection.zip(files, UTF_8);
  }

  private List<String> skipCauses(byte[] archive) throws IOException {
    collection.file("a/all.zip", archive);
    return collection.index("a").skipped().stream().map(Indexer.Skipped::cause).toList();
  }

  @Test
  void readsEachFormatAndNestedArchives() throws IOException {
    byte[] compressed =
        zip(
            Map.of(
                "META-INF/container.xml",
                "<rootfile full-path='s/real.xml'/>".getBytes(UTF_8),
                "a.xml",
                new byte[1],
                "s/real.xml",
                SCORE));
    byte[] archive =
        zip(
            Map.of(
                "../../up.mid", collection.midi(),
                "__MACOSX/._up.mid", new byte[9],
                "catalog.csv", "file;title\nup.mid;Listed".getBytes(UTF_8),
                "inner.zip", zip(Map.of("score.mxl", compressed)),
                "page.mid", "<html>".getBytes(UTF_8),
                "tune.ABC", "X:1\nT:Typed\nK:C\nCDEFG".getBytes(UTF_8)));

    assertThat(skipCauses(archive)).singleElement().asString().contains("web page");
    assertThat(collection.sources())
        .containsExactly("all.zip/inner.zip/score.mxl", "all.zip/tune.ABC", "all.zip/up.mid");
    assertThat(collection.titles()).containsExactly("Packed", "Typed", "Listed");
  }

  @ParameterizedTest
  @CsvSource({"IBM850,Für Elise", "Shift_JIS,さくらさくら やよいの空は", "UTF-8,Dvořák"})
  void decodesEntryNamesInEachCharset(String charset, String name) throws IOException {
    assertThat(
            skipCauses(
                TestCollection.zip(
                    Map.of(name + ".mid", collection.midi()), Charset.forName(charset))))
        .isEmpty();
    assertThat(collection.titles()).containsExactly(name);
  }

  @Test
  void rejectsAZipBombBeforeUnpacking() throws IOException {
    byte[] zeros = new byte[45 << 20];

    assertThat(skipCauses(zip(Map.of("1.mid", zeros, "2.mid", zeros))))
        .singleElement()
        .asString()
        .contains("100 times its size");
  }

  @Test
  void textFilesCountTowardsTheExpansionLimit() throws IOException {
    Map<String, byte[]> files = new HashMap<>(Map.of("x.mid", collection.midi()));
    byte[] zeros = new byte[1 << 20];
    IntStream.range(0, 90).forEach(number -> files.put(number + ".txt", zeros));

    assertThat(skipCauses(zip(files))).singleElement().asString().contains("100 times its size");
  }

  @Test
  void readsALargeBookThatIsNamedAsText() throws IOException {
    String book = "X:1\nT:Typed\nK:C\nCDEF|GABc|\n" + "% a remark\n".repeat(100_000);

    assertThat(skipCauses(zip(Map.of("book.txt", book.getBytes(UTF_8))))).isEmpty();
    assertThat(collection.titles()).containsExactly("Typed");
  }

  @Test
  void leavesOutAFolderMarkedNoindex() throws IOException {
    byte[] midi = collection.midi();

    skipCauses(zip(Map.of("own/.noindex", new byte[0], "own/b/x.mid", midi, "owner/y.mid", midi)));

    assertThat(collection.sources()).containsExactly("all.zip/owner/y.mid");
  }

  @Test
  void rejectsDeeplyNestedArchives() throws IOException {
    byte[] archive = zip(Map.of("x.mid", collection.midi()));
    for (int depth = 0; depth < 2; depth++) {
      archive = zip(Map.of("deeper.zip", archive));
    }

    assertThat(skipCauses(archive)).singleElement().asString().contains("too many archives");
  }

  @Test
  void reportsDamageAndSkipsOnlyTheDamagedEntry() throws IOException {
    byte[] archive = zip(Map.of("1.mid", collection.midi(), "2.mid", collection.midi()));

    assertThat(skipCauses(Arrays.copyOf(archive, archive.length / 2)))
        .singleElement()
        .asString()
        .contains("cut short");
    archive[50] ^= 0x55;
    assertThat(skipCauses(archive)).singleElement().asString().contains("damaged in the archive");
    assertThat(collection.sources()).containsExactly("all.zip/2.mid");
  }

  @Test
  void rejectsAnOversizedFile() throws IOException {
    try (RandomAccessFile file =
        new RandomAccessFile(collection.song("a/huge.mid").toFile(), "rw")) {
      file.setLength(65 << 20);
    }

    assertThat(collection.index("a").skipped().get(0).cause()).contains("64 MB");
  }

  @Test
  void reportsACatalogErrorAsAWarning() throws IOException {
    assertThat(
            skipCauses(
                zip(
                    Map.of(
                        "x.mid",
                        collection.midi(),
                        "catalog.csv",
                        "file,title\ny.mid,Y".getBytes(UTF_8)))))
        .isEmpty();
    assertThat(collection.index("a").warnings())
        .singleElement()
        .asString()
        .contains("all.zip/catalog.csv: Row 2 names no file");
  }
}
