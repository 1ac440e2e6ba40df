package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.store.Stats;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.BadInputException;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexerTest {
  @TempDir Path folder;
  private Shelf shelf;

  @BeforeEach
  void start() throws IOException {
    folder = folder.toRealPath();
    shelf = new Shelf(folder);
  }

  @Test
  void storesEachSongWithItsWholeMelody() throws IOException {
    shelf.song("a/Old_Tune.MID");
    shelf.song("a/sub/b.midi");
    shelf.song("a/.hidden/c.mid");
    shelf.file("a/readme.txt", "words");

    assertThat(shelf.index("a"))
        .isEqualTo(new Indexer.Summary(2, 2, 0, 0, List.of(), List.of(), List.of()));
    assertThat(shelf.sources()).containsExactly("Old_Tune.MID", "sub/b.midi");
    assertThat(shelf.titles()).containsExactly("Old Tune", "b");
    try (SongIndex index = SongIndex.open(shelf.indexFolder())) {
      assertThat(index.songs()).extracting(StoredSong::lines).containsOnly(List.of(Shelf.TUNE));
    }
  }

  @Test
  void aBadFileIsListedWithItsCauseOnEveryRun() throws IOException {
    shelf.song("a/good.mid");
    Path page = shelf.file("a/page.mid", "<html>");
    Path silent = shelf.file("a/tunes.abc", "X:1\nK:C\nCDEFG|\n\nX:7\nK:C\nz4|\n");

    for (int run = 0; run < 2; run++) {
      assertThat(shelf.index("a").skipped())
          .containsExactly(
              new Indexer.Skipped(
                  page.toString(), "This is a web page, and no music. Download the file again."),
              new Indexer.Skipped(silent + "#7", "It holds no notes."));
    }
    assertThat(shelf.sources()).containsExactly("good.mid", "tunes.abc");
  }

  @Test
  void aMissingPathIsSkippedAndTheOthersGoOn() throws IOException {
    shelf.song("a/x.mid");

    Indexer.Summary summary = shelf.index("missing", "a");

    assertThat(summary.songs()).isEqualTo(1);
    assertThat(summary.barren()).containsExactly(folder.resolve("missing"));
    assertThat(summary.skipped())
        .extracting(Indexer.Skipped::file)
        .containsExactly(folder.resolve("missing").toString());
  }

  @Test
  void aNameInNoKnownEncodingIsStillIndexed() throws IOException {
    assumeTrue(OS.LINUX.isCurrentOs());
    Path song = shelf.song("a/x.mid");
    Files.move(song, Path.of(URI.create(song.getParent().toUri() + "Caf%E9%20cr%E8me.mid")));

    assertThat(shelf.changes("a")).containsExactly(1, 0, 0);
    assertThat(shelf.titles()).containsExactly("Café crème");
    assertThat(shelf.changes("a")).containsExactly(0, 0, 0);
  }

  @Test
  void aRunThatFailsLosesNothing() throws IOException {
    shelf.song("a/only.mid");
    shelf.index("a");
    shelf.song("a/more.mid");
    Indexer.Progress crash =
        (done, files) -> {
          throw new IllegalStateException("power cut");
        };

    assertThatThrownBy(
            () -> Indexer.index(List.of(folder.resolve("a")), shelf.indexFolder(), crash))
        .hasMessage("power cut");

    assertThat(shelf.sources()).containsExactly("only.mid");
    assertThat(shelf.changes("a")).containsExactly(1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_notes.txt", "_0.doc", "segments_final", "lucene/segments_1 (copy)"})
  void otherFilesInTheIndexFolderAreLeftAloneAndDoNoHarm(String name) throws IOException {
    shelf.song("a/x.mid");
    Path precious = shelf.file("index/" + name, "mine");

    shelf.index("a");
    shelf.song("a/y.mid");
    shelf.index("a");

    assertThat(shelf.songs()).hasSize(2);
    assertThat(precious).hasContent("mine");
  }

  @Test
  void aSecondWriterIsToldToWait() throws IOException {
    shelf.song("a/x.mid");
    IndexUpdate first = IndexUpdate.begin(shelf.indexFolder());

    try (first) {
      assertThatThrownBy(() -> shelf.index("a")).hasMessageContaining("Another run is writing");
    }
    assertThat(shelf.index("a").songs()).isEqualTo(1);
  }

  @Test
  void anOpenIndexOutlastsAReindex() throws IOException {
    Path gone = shelf.song("a/gone.mid");
    shelf.index("a");

    try (SongIndex before = SongIndex.open(shelf.indexFolder())) {
      Files.delete(gone);
      shelf.song("a/new.mid", NoteNames.parse("G4 F4 E4 D4 C4"));
      shelf.index("a");

      assertThat(before.songs())
          .extracting(stored -> stored.song().source(), StoredSong::lines)
          .containsExactly(tuple("gone.mid", List.of(Shelf.TUNE)));
    }
    assertThat(shelf.sources()).containsExactly("new.mid");
  }

  @Test
  void aLaterFormatIsNeitherReadNorOverwritten() throws IOException {
    shelf.song("a/x.mid");
    shelf.index("a");
    try (FSDirectory directory = FSDirectory.open(shelf.indexFolder().resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      assertThat(writer.getLiveCommitData()).contains(Map.entry("earworm.format", "1"));
      writer.setLiveCommitData(Map.of("earworm.format", "2").entrySet());
    }

    assertThatThrownBy(shelf::songs).hasMessageContainingAll("format 2", "Update Earworm");
    assertThatThrownBy(() -> shelf.index("a")).hasMessageContaining("format 2");
  }

  @Test
  void damageAnywhereInAnIndexIsNamed() throws IOException {
    shelf.song("a/x.mid");
    shelf.index("a");
    List<Path> files;
    try (Stream<Path> listed = Files.list(shelf.indexFolder().resolve("lucene"))) {
      files = listed.filter(file -> !file.toString().endsWith(".lock")).toList();
    }

    assertThat(files).isNotEmpty();
    for (Path file : files) {
      byte[] sound = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(sound, sound.length / 2));
      assertThatThrownBy(() -> Stats.of(shelf.indexFolder()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is damaged");
      Files.write(file, sound);
    }
  }
}
