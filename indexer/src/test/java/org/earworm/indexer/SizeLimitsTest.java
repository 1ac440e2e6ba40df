package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.archive.FirstSong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that an input over a limit, or too large for the heap, is named and costs no other. */
class SizeLimitsTest {
  @TempDir Path folder;
  private TestCollection collection;

  /** Indexes the folder {@code a} of a collection, and prints what came of it. */
  static final class SmallHeapRun {
    private SmallHeapRun() {}

    public static void main(String[] args) throws IOException {
      TestCollection collection = new TestCollection(Path.of(args[0]));
      Indexer.Summary summary = collection.index("a");
      summary.skipped().forEach(file -> System.out.println(file.file() + ": " + file.cause()));
      summary.warnings().forEach(System.out::println);
      System.out.println(collection.titles());
    }
  }

  @BeforeEach
  void setUp() {
    collection = new TestCollection(folder);
  }

  private Path grown(String name, byte[] start, long size) throws IOException {
    Path path = collection.file(name, start);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(size);
    }
    return path;
  }

  private void writeCatalog(String subfolder, int rows) throws IOException {
    Path song = collection.song(subfolder + "/x.mid");
    try (Writer out = Files.newBufferedWriter(song.resolveSibling("catalog.csv"))) {
      out.write("file,title,artist,genre\nx.mid,Listed\n");
      for (int row = 0; row < rows; row++) {
        out.write(
            "Some Folder/Song " + row + ".mid,The title of song " + row + ",An artist,folk\n");
      }
    }
  }

  @Test
  void aSmallHeapReadsALargeCatalogAndNamesWhatDoesNotFit() throws Exception {
    writeCatalog("a/fits", 70_000);
    writeCatalog("a/huge", 300_000);
    try (ZipOutputStream zip =
        new ZipOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("a/many.zip"))))) {
      for (int entry = 0; entry < 80_000; entry++) {
        zip.putNextEntry(new ZipEntry(entry + ".dat"));
      }
    }

    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapRun.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
        .contains("many.zip: Java ran out of memory on it")
        .contains("huge/catalog.csv: It was not used. Java has too little memory")
        .contains("[Listed, x]");
    assertThat(run.waitFor()).isZero();
  }

  @Test
  void aZipWithTooManyFilesIsRefusedByItsLastRecords() throws IOException {
    int size = 30 << 20;
    ByteBuffer zip = ByteBuffer.allocate(size + 98).order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(0, 0x04034B50);
    zip.putInt(size, 0x06064B50).putLong(size + 32, 500_001).putLong(size + 40, size);
    zip.putInt(size + 56, 0x07064B50).putLong(size + 64, size);
    zip.putInt(size + 76, 0x06054B50);
    Path file = collection.file("a/many.zip", zip.array());

    assertThatThrownBy(() -> SongFileReader.requireWithinLimits(file))
        .hasMessageContaining("over 500,000 files");
    assertThat(collection.index("a").skipped().get(0).cause()).contains("over 500,000 files");
  }

  @Test
  void theQuickCheckRefusesLargeScoresAndArchivesButNoRecording() throws IOException {
    byte[] zip = TestCollection.zip(Map.of("x.mid", collection.midi()), UTF_8);
    Path archive = grown("big.zip", zip, (8L << 30) + 1);
    Path score = grown("big.mid", collection.midi(), (64 << 20) + 1);
    Path largest = grown("largest.mid", collection.midi(), 64 << 20);
    Path recording = grown("big.wav", TestCollection.hummed("C4"), 65 << 20);

    assertThatThrownBy(() -> SongFileReader.requireWithinLimits(archive))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("8192 MB");
    assertThatThrownBy(() -> SongFileReader.requireWithinLimits(score))
        .hasMessageContaining("64 MB");
    assertThatCode(() -> SongFileReader.requireWithinLimits(largest)).doesNotThrowAnyException();
    assertThatCode(() -> SongFileReader.requireWithinLimits(recording)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "<score-partwise><part>, <measure/>, </part></score-partwise>",
    "<score-timewise>, <measure><part id='P'/></measure>, </score-timewise>",
    "'X:1\nL:1/64\nK:C\n', C|, ''"
  })
  void aScoreHasAtMost100000Measures(String start, String measure, String end) throws IOException {
    Path most = collection.file("most", start + measure.repeat(100_000) + end);
    Path over = collection.file("over", start + measure.repeat(100_001) + end);

    assertThatCode(() -> FirstSong.read(most)).doesNotThrowAnyException();
    assertThatThrownBy(() -> FirstSong.read(over)).hasMessageContaining("100,000 measures");
  }

  @Test
  void theLimitOnNestingHoldsInXmlThatIsSkipped() throws IOException {
    Path file =
        collection.file(
            "deep",
            "<museScore version='4'>" + "<a>".repeat(60) + "</a>".repeat(60) + "</museScore>");

    assertThatThrownBy(() -> FirstSong.read(file)).hasMessageContaining("50 levels");
  }
}
