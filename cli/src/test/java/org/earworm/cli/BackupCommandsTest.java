package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.lucene.util.IOUtils;
import org.earworm.contributions.store.Account;
import org.earworm.contributions.store.Contribution;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.contributions.store.ValidatedRecording;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.symbolic.score.TitleAndArtist;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that a backup is whole or an error, and that neither command leaves anything behind. */
class BackupCommandsTest {
  private static final byte[] SOUND = {1, 2, 3, 4};
  private static final int SQLITE_PAGE_BYTES = 4096;

  /** Never contacted. */
  private static final String CLUSTER = "http://127.0.0.1:1/songs";

  @TempDir Path home;
  @TempDir Path backups;
  private Path index;
  private Path zip;
  private Path restored;

  @BeforeEach
  void indexATune() throws IOException {
    index = home.resolve("index");
    zip = backups.resolve("monday.zip");
    restored = home.resolve("restored");
    earworm(
        "index",
        write(home.resolve("star.abc"), "X:1\nT:Star\nK:G\nGGdd|eed2|ccBB|AAG2|\n"),
        "--index",
        index);
    write(index.resolve("uploads/song.mid"), "an upload");
  }

  private CommandResult earworm(Object... args) {
    return CommandResult.run(home, args);
  }

  private static Path write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  /** Makes a store with one recording, and returns that recording's file. */
  private static Path contribute(Path folder) throws IOException {
    try (ContributionStore store = ContributionStore.open(folder)) {
      Account alto = store.accounts().register("alto", "correct horse").orElseThrow();
      Contribution.ContributedSong song =
          new Contribution.ContributedSong("", new TitleAndArtist("Air", ""));
      ValidatedRecording recording = new ValidatedRecording(SOUND, 5, RecordingFeatures.NONE);
      return store
          .contributions()
          .file(store.contributions().add(alto, song, recording, "Yes").id());
    }
  }

  private Path moveBehindALink(Path path) throws IOException {
    Path moved =
        Files.move(path, Files.createDirectories(home.resolve("disk")).resolve(path.getFileName()));
    Files.createSymbolicLink(path, moved);
    return moved;
  }

  private List<String> entries() throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }

  private void assertBackupFails(String message, Object... options) {
    CommandResult result =
        earworm(
            Stream.concat(Stream.of("backup", zip, "--index", index), Stream.of(options))
                .toArray());
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).singleElement().asString().contains(message);
    assertThat(backups).isEmptyDirectory();
  }

  private void assertRestores(Object... options) {
    assertThat(
            earworm(
                    Stream.concat(
                            Stream.of("restore", zip, "--index", restored), Stream.of(options))
                        .toArray())
                .err())
        .isEmpty();
    assertThat(earworm("search", "--index", restored, "--text", "star").out())
        .anyMatch(line -> line.contains("Star"));
  }

  @Test
  void linksAreBackedUpAsTheFilesTheyLeadTo() throws IOException {
    Path people = home.resolve("people");
    Path audio = contribute(people);
    for (String name :
        List.of("index/lucene", "index/uploads", "people/audio", "people/earworm.sqlite")) {
      moveBehindALink(home.resolve(name));
    }

    assertThat(earworm("backup", zip, "--index", index, "--contributions", people).err()).isEmpty();
    IOUtils.rm(home.resolve("disk"));

    assertRestores("--contributions", home.resolve("new"));
    assertThat(restored.resolve("uploads/song.mid")).hasContent("an upload");
    assertThat(home.resolve("new/audio").resolve(audio.getFileName())).hasBinaryContent(SOUND);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index",
        "index/lucene",
        "index/uploads",
        "index/uploads/song.mid",
        "people/audio",
        "people/earworm.sqlite"
      })
  void aLinkToNowhereIsAnError(String name) throws IOException {
    contribute(home.resolve("people"));
    IOUtils.rm(moveBehindALink(home.resolve(name)));

    assertBackupFails(
        name + " is a link that leads nowhere", "--contributions", home.resolve("people"));
  }

  @Test
  void aLinkInACircleIsAnError() throws IOException {
    Files.createSymbolicLink(index.resolve("uploads/up"), index);

    assertBackupFails("uploads/up leads through a link");
  }

  @Test
  void onlyLocksTokensAndAStoreInsideAreLeftOut() throws IOException {
    List<String> kept =
        List.of(
            "uploads/earworm.sqlite.mid",
            "uploads/x.lock",
            "uploads/admin-token",
            "uploads/audio/a.wav",
            "uploads/a.new",
            "notes.lock",
            "hearings/ab");
    for (String name : kept) {
      write(index.resolve(name), name);
    }
    contribute(index.resolve("people"));
    write(index.resolve("corrections.lock"), "");
    for (String secret : List.of("admin-token", "token123.new", "people/admin-token")) {
      write(index.resolve(secret), "secret");
    }

    earworm("backup", zip, "--index", index);

    assertThat(entries())
        .noneMatch(name -> name.matches("index/lucene/.*lock"))
        .filteredOn(name -> name.startsWith("index/") && !name.startsWith("index/lucene/"))
        .map(name -> name.substring("index/".length()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(kept.stream(), Stream.of("uploads/song.mid")).toList());
  }

  @Test
  void anIndexThatCannotBeLockedIsBackedUp() throws IOException {
    // Permissions do not bind root, but nobody can lock a folder.
    Files.delete(index.resolve("lucene/update.lock"));
    Files.createDirectory(index.resolve("lucene/update.lock"));

    assertThat(earworm("backup", zip, "--index", index).err()).isEmpty();
    assertRestores();
  }

  @Test
  void aDamagedRecordingIsAnError() throws IOException {
    Path audio = Files.write(contribute(home.resolve("people")), new byte[] {1, 2, 3, 5});

    assertBackupFails(
        audio.getFileName() + " is damaged", "--contributions", home.resolve("people"));
  }

  @Test
  void damageToAnyPageOfTheDatabaseIsAnError() throws IOException {
    contribute(home.resolve("people"));
    Path database = home.resolve("people/earworm.sqlite");
    byte[] intact = Files.readAllBytes(database);

    for (int start = 0; start < intact.length; start += SQLITE_PAGE_BYTES) {
      byte[] damaged = intact.clone();
      Arrays.fill(damaged, start, start + SQLITE_PAGE_BYTES, (byte) 0);
      Files.write(database, damaged);
      assertBackupFails("earworm.sqlite is damaged", "--contributions", home.resolve("people"));
    }
    Files.write(database, new byte[0]);
    assertBackupFails("earworm.sqlite is damaged", "--contributions", home.resolve("people"));
  }

  @Test
  void aClustersContributionsAreBackedUpWithoutAnIndexFolder() throws IOException {
    Path people = home.resolve("people");
    Path audio = contribute(people);
    write(people.resolve("admin-token"), "secret");
    Map<String, String> server =
        Map.of("EARWORM_OPENSEARCH", CLUSTER, "EARWORM_CONTRIBUTIONS", people.toString());

    assertThat(earworm("backup", zip, "--opensearch", CLUSTER).err())
        .singleElement()
        .asString()
        .contains("snapshots", "--contributions");
    assertThat(CommandResult.runWith(server, home, "backup", zip).out())
        .singleElement()
        .asString()
        .contains("snapshots");
    IOUtils.rm(people);
    assertThat(CommandResult.runWith(server, home, "restore", zip).exitCode()).isZero();

    assertThat(audio).hasBinaryContent(SOUND);
    assertThat(people.resolve("audio/.noindex")).exists();
    assertThat(people.resolve("admin-token")).doesNotExist();
    try (ContributionStore store = ContributionStore.open(people)) {
      assertThat(store.accounts().find("alto", "correct horse")).isPresent();
    }
    assertThat(home.resolve("index-data")).doesNotExist();
  }

  @Test
  void anIndexIsNotDroppedWhenRestoringForACluster() {
    earworm("backup", zip, "--index", index);

    assertThat(earworm("restore", zip, "--opensearch", CLUSTER).err())
        .singleElement()
        .asString()
        .contains("with --index");
  }

  @Test
  void aFailureToWriteNamesTheTarget() {
    Path belowAFile = home.resolve("star.abc/new");
    earworm("backup", zip, "--index", index);

    assertThat(earworm("backup", belowAFile, "--index", index).err())
        .singleElement()
        .asString()
        .contains("could not be written to " + belowAFile);
    assertThat(earworm("restore", zip, "--index", belowAFile).err())
        .singleElement()
        .asString()
        .contains("could not be restored to " + belowAFile);
  }

  @Test
  void aBackupWithoutItsLuceneFolderRestoresTheRestAndFails() throws IOException {
    earworm("backup", zip, "--index", index);
    try (FileSystem files = FileSystems.newFileSystem(zip);
        Stream<Path> lucene = Files.list(files.getPath("index/lucene"))) {
      IOUtils.deleteFilesIfExist(lucene.toList());
    }

    CommandResult result = earworm("restore", zip, "--index", restored);

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).singleElement().asString().contains("no usable index");
    assertThat(restored.resolve("uploads/song.mid")).hasContent("an upload");
  }

  /** Starts a backup that takes minutes, and returns once it is writing its zip. */
  private Process startLongBackup() throws IOException, InterruptedException {
    Path large = home.resolve("large");
    earworm("index", home.resolve("star.abc"), "--index", large);
    try (RandomAccessFile sparse = new RandomAccessFile(large.resolve("zeros").toFile(), "rw")) {
      sparse.setLength(16L << 30);
    }
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Earworm.class.getName(),
                "backup",
                zip.toString(),
                "--index",
                large.toString())
            .start();
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      try (Stream<Path> files = Files.walk(backups)) {
        if (files.anyMatch(file -> Files.isRegularFile(file) && file.toFile().length() > 1000)) {
          break;
        }
      }
    }
    assertThat(process.isAlive()).isTrue();
    return process;
  }

  @Test
  void aBackupThatIsToldToStopLeavesNothing() throws IOException, InterruptedException {
    Process process = startLongBackup();

    process.destroy();
    process.waitFor();

    assertThat(backups).isEmptyDirectory();
  }

  @Test
  void whatAKilledRunLeavesIsVisibleAndGoesWithTheNextRun()
      throws IOException, InterruptedException {
    Process process = startLongBackup();
    try {
      earworm("backup", backups.resolve("meanwhile.zip"), "--index", index);
      assertThat(backups.toFile().list()).hasSize(2);
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(backups.toFile().list())
        .filteredOn(name -> !name.equals("meanwhile.zip"))
        .singleElement()
        .asString()
        .startsWith("earworm-partial-");

    earworm("backup", zip, "--index", index);

    assertThat(backups.toFile().list()).containsExactlyInAnyOrder("meanwhile.zip", "monday.zip");
  }

  @Test
  void aKilledRestoreDoesNotHinderTheNext() throws IOException {
    earworm("backup", zip, "--index", index);
    write(restored.resolve("earworm-partial-1/in-use.lock"), "0");
    write(restored.resolve("earworm-partial-1/restored2/lucene/_0.si"), "half");

    assertRestores();
    assertThat(restored.resolve("earworm-partial-1")).doesNotExist();
  }
}
