package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.earworm.audio.file.TimeRange;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.SongMedia;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.TextKind;
import org.earworm.indexer.scan.IndexRun;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests indexing recordings with their companions, from archives, and in several runs. */
class RecordingFilesTest {
  private static final String RISING = "C4 D4 E4 G4 A4 C5";
  private static final String FALLING = "B4 G4 F4 D4 C4 A3";
  private static final List<Long> RISING_PITCHES = List.of(60L, 62L, 64L, 67L, 69L, 72L);
  private static final List<Long> FALLING_PITCHES = List.of(71L, 67L, 65L, 62L, 60L, 57L);
  private static final String CUE_SHEET =
      """
      PERFORMER "The Ferrymen"
      TITLE "Low Tide"
      FILE "C:\\rips\\album.ape" WAVE
        TRACK 01 AUDIO
          TITLE "Flood"
          INDEX 01 00:00:00
        TRACK 02 AUDIO
          TITLE "Ebb"
          INDEX 00 00:03:10
          INDEX 01 00:04:00
      """;
  private static final String NOTE_FILE =
      """
      #TITLE:Exact
      #MP3:take.wav
      #BPM:120
      #GAP:200
      : 0 3 1 Sal
      : 4 3 3 ty
      : 8 3 6  wa
      : 12 3 8 ter
      : 16 3 10 ~
      E
      """;

  @TempDir Path folder;
  private TestCollection files;

  @BeforeEach
  void makeCollection() throws IOException {
    files = new TestCollection(folder.toRealPath());
  }

  private static byte[] album() {
    return TestCollection.hummed(RISING + " R R " + FALLING);
  }

  private List<String> titlesWithLyrics(String word) throws IOException {
    try (SongIndex index = SongIndex.open(files.indexFolder())) {
      return index.linesMatching(new TermQuery(new Term(TextKind.LYRICS.field(), word))).stream()
          .mapToObj(line -> index.song(index.lines(line).get(0).songId()).orElseThrow())
          .map(song -> song.metadata().label().title())
          .distinct()
          .toList();
    }
  }

  @Test
  void aCueSheetSplitsAnAlbumThatWasConvertedSince() throws IOException {
    files.file("music/album.wav", album());
    assertThat(files.changes("music")).containsExactly(1, 0, 0);

    files.file("music/Low Tide.CUE", CUE_SHEET);
    assertThat(files.changes("music")).containsExactly(2, 0, 1);
    assertThat(files.songs())
        .map(
            song -> song.label().title(),
            song -> song.label().artist(),
            song -> song.media().album())
        .containsExactly(
            tuple("Ebb", "The Ferrymen", "Low Tide"), tuple("Flood", "The Ferrymen", "Low Tide"));
    assertThat(files.pitches("Flood")).isEqualTo(RISING_PITCHES);
    assertThat(files.pitches("Ebb")).isEqualTo(FALLING_PITCHES);
    assertThat(files.stored("Ebb").lines().get(0).note(0).onsetSeconds())
        .isCloseTo(0.2, within(0.1));
    assertThat(files.changes("music")).containsExactly(0, 0, 0);
  }

  @Test
  void aNoteFileIsASongUntilItsRecordingArrives() throws IOException {
    files.file("music/notes.txt", NOTE_FILE);
    files.file("music/readme.txt", "X: marks the spot");
    assertThat(files.changes("music")).containsExactly(1, 0, 0);

    files.file("music/take.wav", TestCollection.hummed(RISING));

    assertThat(files.changes("music")).containsExactly(1, 0, 1);
    assertThat(files.songs()).map(SongMetadata::source).containsExactly("take.wav");
  }

  @Test
  void aRunCountsWhatLooksLikeMusicButIsNotRead() throws IOException {
    for (String name : List.of("a.sib", "b.SIB", "c.xm", "cover.jpg", "notes.doc")) {
      files.file("music/" + name, "?");
    }
    files.file("music/d.bak", files.midi());
    files.file(
        "music/e.zip",
        TestCollection.zip(Map.of("f.mid", files.midi(), "g.ly", new byte[1]), UTF_8));

    assertThat(files.index("music").warnings())
        .map(line -> line.replaceFirst(".*read: ", ""))
        .containsExactly(
            "1 .ly (LilyPond).",
            "2 .sib (Sibelius), 1 .bak (music under another extension), 1 .xm (tracker module).");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Старая мельница", "GBK,春天的故事", "ISO-8859-1,Été à la mer"})
  void tagsInACodePageAreRepaired(String charset, String title) throws IOException {
    files.file(
        "music/a.wav",
        TestCollection.tagged(
            TestCollection.hummed(RISING), title.getBytes(Charset.forName(charset))));
    files.index("music");

    assertThat(files.pitches(title)).isEqualTo(RISING_PITCHES);
  }

  @Test
  void aRareContainerIsFoundByProbing() throws IOException {
    byte[] wav = TestCollection.hummed(RISING);
    ByteBuffer samples = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer au =
        ByteBuffer.allocate(wav.length)
            .put(".snd".getBytes(UTF_8))
            .putInt(44)
            .putInt(wav.length - 44)
            .putInt(3)
            .putInt(samples.getInt(24))
            .putInt(1);
    au.position(44).asShortBuffer().put(samples.position(44).asShortBuffer());
    files.file("music/memo.au", au.array());
    files.index("music");

    assertThat(files.pitches("memo")).isEqualTo(RISING_PITCHES);
  }

  @Test
  void aBrokenCompanionIsNamedAndCostsOnlyItself() throws IOException {
    files.file("music/album.wav", album());
    files.file("music/album.cue", CUE_SHEET.replace("00:04:00", "soon"));
    files.file("music/album.txt", NOTE_FILE.replace("120", "fast"));
    Indexer.Summary summary = files.index("music");

    assertThat(files.titles()).containsExactly("album");
    assertThat(summary.warnings())
        .map(line -> line.replaceFirst(".*album.wav: ", ""))
        .containsExactly(
            "album.cue was not used. \"INDEX 01 soon\" is malformed.",
            "album.txt was not used. #BPM is not a number.");
  }

  @Test
  void aNoteFileGivesItsRecordingTheExactMelodyTitleAndLyrics() throws IOException {
    files.file("music/take.wav", TestCollection.hummed(RISING));
    files.file("music/other.wav", TestCollection.hummed(FALLING));
    files.file("music/notes.txt", NOTE_FILE);
    files.file("music/readme.txt", "# Not a note file");
    files.index("music");

    assertThat(files.titles()).containsExactly("other", "Exact");
    assertThat(files.pitches("Exact")).containsExactly(61L, 63L, 66L, 68L, 70L);
    assertThat(files.stored("Exact").lines().get(0).note(1).onsetSeconds())
        .isCloseTo(0.7, within(1e-3));
    assertThat(titlesWithLyrics("salty")).containsExactly("Exact");
  }

  @Test
  void lyricsBesideARecordingAreIndexedWheneverTheyChange() throws IOException {
    files.file("music/Tide.wav", TestCollection.hummed(RISING));
    files.index("music");
    files.file("music/tide.LRC", "[ar:Nobody]\r\n[00:01.20]gulls <00:01.70>above\r\n");
    assertThat(files.changes("music")).containsExactly(0, 1, 0);
    assertThat(titlesWithLyrics("gulls")).containsExactly("Tide");
    assertThat(titlesWithLyrics("nobody")).isEmpty();

    Files.delete(folder.resolve("music/tide.LRC"));
    files.index("music");
    assertThat(titlesWithLyrics("gulls")).isEmpty();
  }

  @Test
  void anArchiveGivesItsRecordingsWithTheirCompanions() throws IOException {
    files.file(
        "music/box.zip",
        TestCollection.zip(
            Map.of(
                "cd/album.wav", album(),
                "cd/album.cue", CUE_SHEET.getBytes(UTF_8),
                "cd/Folder.JPG", new byte[1],
                "broken.mp3", new byte[9],
                "air.mid", files.midi()),
            UTF_8));

    assertThat(files.index("music").skipped())
        .singleElement()
        .matches(skipped -> skipped.file().endsWith("box.zip/broken.mp3"));
    assertThat(files.titles()).containsExactly("air", "Ebb", "Flood");
    assertThat(files.stored("Ebb").metadata().media())
        .extracting(SongMedia::member, SongMedia::cover, SongMedia::range)
        .containsExactly("cd/album.wav", "Folder.JPG", new TimeRange(4, Double.POSITIVE_INFINITY));
  }

  @Test
  void aRecordingInARenamedFolderIsNotHeardAgain() throws IOException {
    Path file = files.file("music/old/take.wav", TestCollection.hummed("R:40 " + RISING));
    files.index("music");
    String id = files.songs().get(0).id();

    // Another tune of the same size and time shows whether the samples are read.
    FileTime modified = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(
        Files.write(file, TestCollection.hummed("R:40 " + FALLING)), modified);
    Path moved = Files.move(file.getParent(), folder.resolve("music/new"));
    assertThat(files.changes("music")).containsExactly(0, 1, 0);
    assertThat(files.songs())
        .map(SongMetadata::id, SongMetadata::source)
        .containsExactly(tuple(id, "new/take.wav"));
    assertThat(files.pitches("take")).isEqualTo(RISING_PITCHES);

    Files.write(moved.resolve("take.wav"), TestCollection.hummed("R:40 " + FALLING));
    files.index("music");
    assertThat(files.pitches("take")).isEqualTo(FALLING_PITCHES);
  }

  @Test
  void whatIsDoneIsSearchableDuringARunAndSurvivesItsFailure() throws IOException {
    for (int i = 0; i < 3; i++) {
      files.file("music/" + i + ".wav", TestCollection.hummed(RISING + " C" + (3 + i)));
    }
    AtomicInteger started = new AtomicInteger();
    BooleanSupplier failsOnceSongsAreCommitted =
        () -> {
          if (started.incrementAndGet() < 3) {
            return false;
          }
          for (int tries = 0; tries < 600 && !hasIndex(); tries++) {
            LockSupport.parkNanos(100_000_000);
          }
          throw new IllegalStateException("the power went");
        };
    try (LuceneUpdate update = LuceneUpdate.begin(files.indexFolder())) {
      IndexRun run =
          new IndexRun(
              update,
              Optional.of(files.indexFolder()),
              Optional.empty(),
              false,
              failsOnceSongsAreCommitted);
      assertThatThrownBy(() -> run.index(List.of(folder.resolve("music")), (done, total) -> {}))
          .hasMessage("the power went");
    }

    int kept = files.songs().size();
    assertThat(kept).isBetween(1, 2);
    assertThat(files.changes("music")).containsExactly(3 - kept, 0, 0);
  }

  private boolean hasIndex() {
    try {
      return SongIndex.exists(files.indexFolder());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
