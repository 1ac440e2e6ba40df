package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flips a bit in each file of an index, as a failing disk does: without changing its time. */
class DamagedIndexTest {
  /** So many that the manifest has a table. */
  private static final int TUNES = 2100;

  /** The last byte of the format version in a Lucene commit's header. */
  private static final int COMMIT_VERSION_OFFSET = 16;

  @TempDir static Path home;
  private static Path index;

  @BeforeAll
  static void indexTunes() throws IOException {
    Random random = new Random(1);
    String book =
        IntStream.rangeClosed(1, TUNES)
            .mapToObj(tune -> "X:%d\nT:Air %d\nK:C\n%s|\n".formatted(tune, tune, notes(random)))
            .collect(Collectors.joining("\n"));
    index = home.resolve("index");
    assertThat(earworm("index", Files.writeString(home.resolve("book.abc"), book)).exitCode())
        .isZero();
  }

  private static String notes(Random random) {
    return random.ints(12, 'A', 'H').mapToObj(Character::toString).collect(Collectors.joining());
  }

  private static CommandResult earworm(Object... args) {
    return CommandResult.run(
        home, Stream.concat(Stream.of(args), Stream.of("--index", index)).toArray());
  }

  private static List<Path> files(String pattern) throws IOException {
    try (Stream<Path> files = Files.list(index.resolve("lucene"))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches(pattern))
          .sorted()
          .toList();
    }
  }

  private static void whileFlipped(Path file, int offset, int bit, Runnable check)
      throws IOException {
    FileTime modified = Files.getLastModifiedTime(file);
    byte[] intact = Files.readAllBytes(file);
    byte[] damaged = intact.clone();
    damaged[offset] ^= (byte) (1 << bit);
    Files.setLastModifiedTime(Files.write(file, damaged), modified);
    try {
      check.run();
    } finally {
      Files.setLastModifiedTime(Files.write(file, intact), modified);
    }
  }

  private static void assertReportsDamage(String place, Object... args) {
    CommandResult result = earworm(args);
    assertThat(result.exitCode()).as(place).isEqualTo(1);
    assertThat(result.err()).as(place).singleElement().asString().contains("is damaged");
  }

  @Test
  void searchNeverAnswersFromADamagedFile() throws IOException {
    Random random = new Random(2);
    assertThat(files("_.*|segments.*"))
        .hasSizeGreaterThan(10)
        .allSatisfy(
            file -> {
              int size = (int) Files.size(file);
              // Headers and footers are parsed before any checksum is known.
              for (int trial = 0; trial < 30; trial++) {
                int offset =
                    switch (trial % 3) {
                      case 0 -> random.nextInt(size);
                      case 1 -> random.nextInt(Math.min(size, 80));
                      default -> size - 1 - random.nextInt(Math.min(size, 40));
                    };
                whileFlipped(
                    file,
                    offset,
                    random.nextInt(8),
                    () ->
                        assertReportsDamage(
                            file + " at " + offset, "search", "--parsons", "*RURURDDRDRDRD"));
              }
            });
  }

  @Test
  void aDamagedVersionIsNotTakenForALaterRelease() throws IOException {
    whileFlipped(
        files("segments.*").get(0),
        COMMIT_VERSION_OFFSET,
        6,
        () -> {
          assertReportsDamage("search", "search", "--text", "air");
          assertReportsDamage("remove", "remove", "0123456789abcdef");
        });
  }

  @Test
  void doctorStatsAndBackupFindDamageInEveryFile() throws IOException {
    Random random = new Random(3);
    Path zip = home.resolve("backup.zip");
    assertThat(indexCheck()).startsWith("ok");
    assertThat(files("ledger.*")).hasSize(2);
    for (Path file : files("_.*|segments.*|ledger.*")) {
      whileFlipped(
          file,
          random.nextInt((int) Files.size(file)),
          random.nextInt(8),
          () -> {
            assertThat(indexCheck()).as(file.toString()).startsWith("fault").contains("is damaged");
            assertReportsDamage(file.toString(), "stats");
            assertReportsDamage(file.toString(), "backup", zip);
          });
    }
    assertThat(zip).doesNotExist();
  }

  @Test
  void aWriterDoesNotTrustADamagedManifest() throws IOException {
    for (Path file : files("ledger.*")) {
      whileFlipped(
          file,
          (int) Files.size(file) / 2,
          0,
          () -> assertReportsDamage(file.toString(), "index", home.resolve("book.abc")));
    }
  }

  @Test
  void doctorAndBackupReadTheCorrections() throws IOException {
    Path corrections = Files.writeString(index.resolve("corrections.properties"), "format=x\n");
    try {
      assertThat(indexCheck()).startsWith("fault").contains("corrections.properties");
      assertThat(earworm("backup", home.resolve("other.zip")).err())
          .singleElement()
          .asString()
          .contains("corrections.properties");
    } finally {
      Files.delete(corrections);
    }
  }

  private static String indexCheck() {
    return earworm("doctor").out().stream()
        .filter(line -> line.matches("\\w+ +index .*"))
        .findFirst()
        .orElseThrow();
  }
}
