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
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.IndexVersion;
import org.earworm.melody.BadInputException;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests building an index, and how a run handles bad files, failures and a damaged index. */
class IndexerTest {
  @TempDir Path folder;
  private TestCollection collection;

  @BeforeEach
  void setUp() throws IOException {
    folder = folder.toRealPath();
    collection = new TestCollection(folder);
  }

  @Test
  void storesEachSongWithItsWholeMelody() throws IOException {
    collection.song("a/Old_Tune.MID");
    collection.song("a/sub/b.midi");
    collection.song("a/.hidden/c.mid");
    collection.file("a/readme.txt", "words");

    assertThat(collection.index("a"))
        .isEqualTo(new Indexer.Summary(2, 2, 0, 0, List.of(), List.of(), List.of()));
    assertThat(collection.sources()).containsExactly("Old_Tune.MID", "sub/b.midi");
    assertThat(collection.titles()).containsExactly("Old Tune", "b");
    try (SongIndex index = SongIndex.open(collection.indexFolder())) {
      assertThat(index.songs())
          .extracting(StoredSong::lines)
          .containsOnly(List.of(TestCollection.TUNE));
    }
  }

  @Test
  void aBadFileIsListedWithItsCauseOnEveryRun() throws IOException {
    collection.song("a/good.mid");
    Path page = collection.file("a/page.mid", "<html>");
    Path silent = collection.file("a/tunes.abc", "X:1\nK:C\nCDEFG|\n\nX:7\nK:C\nz4|\n");

    for (int run = 0; run < 2; run++) {
      assertThat(collection.index("a").skipped())
          .containsExactly(
              new Indexer.Skipped(
                  page.toString(), "This is a web page, and no music. Download the file again."),
              new Indexer.Skipped(silent + "#7", "It holds no notes."));
    }
    assertThat(collection.sources()).containsExactly("good.mid", "tunes.abc");
  }

  @Test
  void aMissingPathIsSkippedAndTheOthersAreIndexed() throws IOException {
    collection.song("a/x.mid");

    Indexer.Summary summary = collection.index("missing", "a");

    assertThat(summary.songs()).isEqualTo(1);
    assertThat(summary.barren()).containsExactly(folder.resolve("missing"));
    assertThat(summary.skipped())
        .extracting(Indexer.Skipped::file)
        .containsExactly(folder.resolve("missing").toString());
  }

  @Test
  void aNameInNoKnownEncodingIsStillIndexed() throws IOException {
    assumeTrue(OS.LINUX.isCurrentOs());
    Path song = collection.song("a/x.mid");
    Files.move(song, Path.of(URI.create(song.getParent().toUri() + "Caf%E9%20cr%E8me.mid")));

    assertThat(collection.changes("a")).containsExactly(1, 0, 0);
    assertThat(collection.titles()).containsExactly("Café crème");
    assertThat(collection.changes("a")).containsExactly(0, 0, 0);
  }

  @Test
  void aRunThatFailsLosesNothing() throws IOException {
    collection.song("a/only.mid");
    collection.index("a");
    collection.song("a/more.mid");
    Indexer.Progress crash =
        (done, files) -> {
          throw new IllegalStateException("power cut");
        };

    assertThatThrownBy(
            () -> Indexer.index(List.of(folder.resolve("a")), collection.indexFolder(), crash))
        .hasMessage("power cut");

    assertThat(collection.sources()).containsExactly("only.mid");
    assertThat(collection.changes("a")).containsExactly(1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_notes.txt", "_0.doc", "segments_final", "lucene/segments_1 (copy)"})
  void otherFilesInTheIndexFolderAreLeftAloneAndDoNoHarm(String name) throws IOException {
    collection.song("a/x.mid");
    Path userFile = collection.file("index/" + name, "mine");

    collection.index("a");
    collection.song("a/y.mid");
    collection.index("a");

    assertThat(collection.songs()).hasSize(2);
    assertThat(userFile).hasContent("mine");
  }

  @Test
  void aSecondWriterIsRejected() throws IOException {
    collection.song("a/x.mid");
    LuceneUpdate first = LuceneUpdate.begin(collection.indexFolder());

    try (first) {
      assertThatThrownBy(() -> collection.index("a"))
          .hasMessageContaining("Another run is writing");
    }
    assertThat(collection.index("a").songs()).isEqualTo(1);
  }

  @Test
  void anOpenIndexKeepsItsSnapshotAfterAReindex() throws IOException {
    Path deleted = collection.song("a/gone.mid");
    collection.index("a");

    try (SongIndex before = SongIndex.open(collection.indexFolder())) {
      Files.delete(deleted);
      collection.song("a/new.mid", NoteNames.parse("G4 F4 E4 D4 C4"));
      collection.index("a");

      assertThat(before.songs())
          .extracting(stored -> stored.metadata().source(), StoredSong::lines)
          .containsExactly(tuple("gone.mid", List.of(TestCollection.TUNE)));
    }
    assertThat(collection.sources()).containsExactly("new.mid");
  }

  @Test
  void aLaterFormatIsNeitherReadNorOverwritten() throws IOException {
    collection.song("a/x.mid");
    collection.index("a");
    try (FSDirectory directory = FSDirectory.open(collection.indexFolder().resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      assertThat(writer.getLiveCommitData())
          .contains(Map.entry("earworm.format", IndexVersion.CURRENT.toString()));
      writer.setLiveCommitData(Map.of("earworm.format", "99").entrySet());
    }

    assertThatThrownBy(collection::songs).hasMessageContainingAll("format 99", "Update Earworm");
    assertThatThrownBy(() -> collection.index("a")).hasMessageContaining("format 99");
  }

  @Test
  void reportsDamageToAnyIndexFile() throws IOException {
    collection.song("a/x.mid");
    collection.index("a");
    List<Path> files;
    try (Stream<Path> listed = Files.list(collection.indexFolder().resolve("lucene"))) {
      files = listed.filter(file -> !file.toString().endsWith(".lock")).toList();
    }

    assertThat(files).isNotEmpty();
    for (Path file : files) {
      byte[] intact = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(intact, intact.length / 2));
      assertThatThrownBy(() -> IndexStats.of(collection.indexFolder()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is damaged");
      Files.write(file, intact);
    }
  }
}
