package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.manifest.FileTrail;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.song.SongMetadata;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.melody.Melody;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that an id and its correction stay with one song, whatever happens to its file. */
class SongIdentityTest {
  private static final String FIRST = "C4 D4 E4 G4 A4 C5 B4 G4 E4 F4 D4 C4";
  private static final String SECOND = "B4 G4 F4 D4 C4 A3 E4 C4 G4 D4 A4 E4";

  @TempDir Path folder;
  private TestCollection files;

  @BeforeEach
  void makeCollection() throws IOException {
    folder = folder.toRealPath();
    files = new TestCollection(folder);
    files.song("music/other.mid");
  }

  private static String tune(int number, String title, String notes) {
    return "X:%d\nT:%s\nK:C\n%s|\n\n".formatted(number, title, notes);
  }

  @Test
  void aRecordingThatReturnsElsewhereHasItsIdHearingAndCorrection() throws IOException {
    files.file("music/take.wav", TestCollection.hummed(FIRST));
    files.index("music");
    String id = files.idOf("take");
    Map<Path, FileTime> heard = files.hearings();
    files.correct(id, Optional.of("Mended"));
    files.move("music/take.wav", "away/take.wav");
    assertThat(files.changes("music")).containsExactly(0, 0, 1);
    files.file("music/take.wav", "no sound");
    files.index("music");

    files.retag("away/take.wav", "music/new/01 Ebb.wav", "Ebb");

    assertThat(files.changes("music")).containsExactly(1, 0, 0);
    assertThat(files.idOf("Mended")).isEqualTo(id);
    assertThat(files.hearings()).isEqualTo(heard);
  }

  @Test
  void retaggedRecordingsThatSwapTheirNamesKeepTheirIdsAndDeletions() throws IOException {
    files.file("music/a.wav", TestCollection.hummed(FIRST));
    files.file("music/b.wav", TestCollection.hummed(SECOND));
    files.index("music");
    String id = files.idOf("a");
    Map<Path, FileTime> heard = files.hearings();
    files.correct(files.idOf("b"), Optional.empty());

    files.retag("music/a.wav", "aside.wav", "Ebb");
    files.retag("music/b.wav", "music/a.wav", "Flood");
    files.move("aside.wav", "music/b.wav");
    files.index("music");

    assertThat(files.titles()).containsExactly("Ebb", "other");
    assertThat(files.idOf("Ebb")).isEqualTo(id);
    assertThat(files.hearings()).isEqualTo(heard);
  }

  @Test
  void aLostIndexIsRebuiltWithoutHearingAnything() throws IOException {
    files.file("music/take.wav", TestCollection.hummed(FIRST));
    files.index("music");
    List<SongMetadata> songs = files.songs();
    Map<Path, FileTime> heard = files.hearings();
    IOUtils.rm(files.indexFolder().resolve("lucene"));

    files.index("music");

    assertThat(files.songs()).isEqualTo(songs);
    assertThat(files.hearings()).isEqualTo(heard);
  }

  @Test
  void aDamagedHearingIsHeardAgain() throws IOException {
    files.file("music/take.wav", TestCollection.hummed(FIRST));
    files.index("music");
    List<Long> pitches = files.pitches("take");
    Path hearing = files.hearings().keySet().iterator().next();
    Files.write(hearing, Arrays.copyOf(Files.readAllBytes(hearing), 30));
    IOUtils.rm(files.indexFolder().resolve("lucene"));

    files.index("music");

    assertThat(files.pitches("take")).isEqualTo(pitches);
  }

  @Test
  void anotherSongUnderADeletedFilesNameGetsAnotherIdEvenInARebuiltIndex() throws IOException {
    Path file = files.song("music/x.mid", NoteNames.parse(FIRST));
    files.index("music");
    String first = files.idOf("x");
    Files.delete(file);
    files.index("music");

    files.song("music/x.mid", NoteNames.parse(SECOND));
    files.index("music");
    String second = files.idOf("x");
    IOUtils.rm(files.indexFolder().resolve("lucene"));
    files.index("music");

    assertThat(files.idOf("x")).isEqualTo(second).isNotEqualTo(first);
  }

  @Test
  void aDeletionHoldsForAnEditButNotForAnotherSongInTheSameFile() throws IOException {
    files.song("music/x.mid", NoteNames.parse(FIRST + " " + FIRST));
    files.index("music");
    String deleted = files.idOf("x");
    files.correct(deleted, Optional.empty());

    files.song("music/x.mid", NoteNames.parse(FIRST + " " + FIRST + " C4:2 G4"));
    assertThat(files.changes("music")).containsExactly(0, 0, 0);
    files.song("music/x.mid", NoteNames.parse(SECOND));
    assertThat(files.changes("music")).containsExactly(1, 0, 0);
    assertThat(files.idOf("x")).isNotEqualTo(deleted);
  }

  @Test
  void tunesKeepTheirIdsAndCorrectionsWhenABookIsRenumbered() throws IOException {
    files.file(
        "music/book.abc", tune(1, "Kept", "CDEGAcBGEFDC") + tune(2, "Unwanted", "BGFDCAECGDAE"));
    files.index("music");
    String id = files.idOf("Kept");
    files.correct(id, Optional.of("Mended"));
    files.correct(files.idOf("Unwanted"), Optional.empty());

    files.file(
        "music/book.abc",
        tune(1, "New", "GGEEccAAFFDD")
            + tune(2, "Kept", "CDEGAcBGEFDC")
            + tune(3, "Unwanted", "BGFDCAECGDAE"));

    assertThat(files.changes("music")).containsExactly(1, 1, 0);
    assertThat(files.titles()).containsExactly("Mended", "New", "other");
    assertThat(files.idOf("Mended")).isEqualTo(id);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTuneThatIsInsertedTakesNoIdFromItsNamesakes(boolean isFormat2) throws IOException {
    List<String> reels = List.of("GGEEccAAFFDD", "CDEGAcBGEFDC", "BGFDCAECGDAE", "cAFDBGECdBGE");
    files.file("music/book.abc", book(reels.subList(1, 4)));
    files.index("music");
    Map<String, Melody> before = melodiesById();
    if (isFormat2) {
      forgetWhatFormat2Lacks();
    }

    files.file("music/book.abc", book(reels));

    assertThat(files.changes("music")).startsWith(1).endsWith(0);
    assertThat(melodiesById()).containsAllEntriesOf(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherSongInAFileOfFormat2GetsAnotherId(boolean wasDeleted) throws IOException {
    files.file("music/x.abc", tune(1, "Before", "CDEGAcBGEFDC"));
    files.file(
        "music/x.wav", TestCollection.tagged(TestCollection.hummed(FIRST), "Ebb".getBytes(UTF_8)));
    files.index("music");
    List<String> ids = List.of(files.idOf("Before"), files.idOf("Ebb"));
    if (wasDeleted) {
      for (String id : ids) {
        files.correct(id, Optional.empty());
      }
    }
    forgetWhatFormat2Lacks();

    files.file("music/x.abc", tune(1, "After", "BGFDCAECGDAE"));
    files.file(
        "music/x.wav",
        TestCollection.tagged(TestCollection.hummed(SECOND), "Flood".getBytes(UTF_8)));
    files.index("music");

    assertThat(List.of(files.idOf("After"), files.idOf("Flood"))).doesNotContainAnyElementsOf(ids);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Files have no ctime there.")
  void aRenamedFolderOfFormat2TakesAlongAFileThatWasTouched() throws IOException {
    files.song("music/a.mid", NoteNames.parse(FIRST));
    files.index("music");
    String id = files.idOf("a");
    forgetWhatFormat2Lacks();
    files.move("music", "renamed");
    Files.setLastModifiedTime(folder.resolve("renamed/a.mid"), FileTime.fromMillis(0));

    assertThat(files.changes("renamed")).containsExactly(0, 2, 0);
    assertThat(files.idOf("a")).isEqualTo(id);
  }

  private static String book(List<String> reels) {
    return IntStream.range(0, reels.size())
        .mapToObj(i -> tune(i + 1, "Reel", reels.get(i)))
        .collect(Collectors.joining());
  }

  private Map<String, Melody> melodiesById() throws IOException {
    try (SongIndex index = SongIndex.open(files.indexFolder())) {
      return index
          .songs()
          .collect(Collectors.toMap(song -> song.metadata().id(), song -> song.lines().get(0)));
    }
  }

  /** Leaves the manifest without trails, and with only the ids of the indexed songs. */
  private void forgetWhatFormat2Lacks() throws IOException {
    try (LuceneUpdate update = LuceneUpdate.begin(files.indexFolder())) {
      for (FileRecord record : update.records().all()) {
        long content = record.hashes().content();
        update.putRecord(
            new FileRecord(
                record.file(),
                record.collection(),
                FileTrail.UNKNOWN,
                FileStamp.unread(record.stamp()),
                record.hashes(),
                record.listingDigest(),
                record.ids().stream().map(id -> KnownSong.unplaced(id, content)).toList(),
                List.of(),
                "",
                false));
      }
      update.commit();
    }
  }

  @Test
  void songsWithTheSameTuneThatReturnEditedAreToldApartByTheirTitles() throws IOException {
    files.file("music/old/a.abc", tune(1, "Ebb", "CDEGAcBGEFDC"));
    files.file("music/old/b.abc", tune(1, "Flood", "CDEGAcBGEFDC"));
    files.index("music");
    String id = files.idOf("Flood");
    IOUtils.rm(folder.resolve("music/old"));
    files.index("music");

    files.file("music/c.abc", tune(2, "Flood", "CDEGAcBGEFDC"));
    files.index("music");

    assertThat(files.idOf("Flood")).isEqualTo(id);
  }

  @Test
  void aMarkerWithdrawsACollectionFarBelowIt() throws IOException {
    files.song("music/private/a/b/x.mid");
    files.index("music/private/a/b");
    files.file("music/private/.noindex", "");

    files.index("music");

    assertThat(files.titles()).containsExactly("other");
  }

  @Test
  void aScoreThatIsRetitledAndRenamedKeepsItsId() throws IOException {
    Path old = files.file("music/a.abc", tune(1, "Before", "CDEGAcBGEFDC"));
    files.index("music");
    String id = files.idOf("Before");
    Files.delete(old);
    files.file("music/b.abc", tune(7, "Long after", "CDEGAcBGEFDC"));

    assertThat(files.changes("music")).containsExactly(0, 1, 0);
    assertThat(files.idOf("Long after")).isEqualTo(id);
  }

  @Test
  void aCopyThatOutlivesItsOriginalHasItsCorrectionOrDeletion() throws IOException {
    files.song("music/old/a.mid", NoteNames.parse(FIRST));
    files.song("music/old/b.mid", NoteNames.parse(SECOND));
    files.index("music");
    files.correct(files.idOf("a"), Optional.of("Mended"));
    files.correct(files.idOf("b"), Optional.empty());
    files.song("music/new/c.mid", NoteNames.parse(FIRST));
    files.song("music/new/d.mid", NoteNames.parse(SECOND));

    assertThat(files.index("music").warnings())
        .singleElement()
        .asString()
        .endsWith("d.mid: It is a copy of a deleted song, and was left out.");
    IOUtils.rm(folder.resolve("music/old"));
    files.index("music");

    assertThat(files.titles()).containsExactly("Mended", "other");
  }

  @ParameterizedTest
  @CsvSource({"music/private,music", "music,music", "music/private,music/private/deep/x.wav"})
  void aMarkerWithdrawsAFolderUntilItIsRemoved(String marked, String indexed) throws IOException {
    files.file("music/private/deep/x.wav", TestCollection.hummed(FIRST));
    files.index("music");
    String id = files.idOf("x");
    Map<Path, FileTime> heard = files.hearings();

    Path marker = files.file(marked + "/.noindex", "");
    files.index(indexed);
    assertThat(files.titles()).doesNotContain("x");

    Files.delete(marker);
    files.index("music");
    assertThat(files.idOf("x")).isEqualTo(id);
    assertThat(files.hearings()).isEqualTo(heard);
  }

  @Test
  void aMarkerWithdrawsAWholeArchive() throws IOException {
    files.file("music/box.zip", TestCollection.zip(Map.of("x.mid", files.midi()), UTF_8));
    files.index("music");
    files.file(
        "music/box.zip",
        TestCollection.zip(Map.of("x.mid", files.midi(), ".noindex", new byte[0]), UTF_8));

    assertThat(files.changes("music")).containsExactly(0, 0, 1);
  }

  @Test
  void anArchivePastItsLimitIsRefusedUnread() throws IOException {
    Path archive = files.file("music/huge.zip", "PK\3\4");
    try (RandomAccessFile sparse = new RandomAccessFile(archive.toFile(), "rw")) {
      sparse.setLength(9L << 30);
    }

    assertThat(files.index("music").skipped())
        .singleElement()
        .matches(file -> file.cause().contains("larger than"));
    assertThat(FileManifest.read(files.indexFolder()).get(0).hashes())
        .isEqualTo(FileHashes.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"AC\\DC", "C:\\users\\new", "Ends in \\", "Left \\ right"})
  void aBackslashThatIsTypedIntoTheCorrectionsStaysOne(String title) throws IOException {
    files.index("music");
    files.correct(files.idOf("other"), Optional.of("Mended"));
    Path file = files.indexFolder().resolve("corrections.properties");
    Files.writeString(file, Files.readString(file).replace("Mended", title));

    files.index("music");
    assertThat(files.titles()).containsExactly(title);
    CorrectionStore.read(files.indexFolder()).write(files.indexFolder());
    assertThat(files.changes("music")).containsExactly(0, 0, 0);
  }
}
