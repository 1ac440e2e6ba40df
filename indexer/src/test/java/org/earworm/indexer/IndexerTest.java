package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;
import org.earworm.indexer.midi.MidiWriter;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexerTest {
  private static final Melody TUNE = NoteNames.parse("C4 D4:0.5 R E4 F4 G4:2");

  @TempDir Path folder;

  private Path song(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    MidiWriter.write(TUNE, 0, file);
    return file;
  }

  private Path indexFolder() {
    return folder.resolve("index");
  }

  private Indexer.Summary index(String... paths) throws IOException {
    return Indexer.index(
        Stream.of(paths).map(folder::resolve).toList(), indexFolder(), (done, files) -> {});
  }

  private List<Song> songs() throws IOException {
    try (SongIndex index = SongIndex.open(indexFolder())) {
      return IntStream.range(0, index.lineCount()).mapToObj(index::song).toList();
    }
  }

  @Test
  void storesEachSongWithItsWholeMelody() throws IOException {
    song("a/Old_Tune.MID");
    song("a/sub/b.midi");
    song("a/.hidden/c.mid");
    Files.writeString(folder.resolve("a/readme.txt"), "words");

    assertThat(index("a")).isEqualTo(new Indexer.Summary(2, List.of()));
    assertThat(songs())
        .extracting(Song::source, Song::title)
        .containsExactly(tuple("Old_Tune.MID", "Old Tune"), tuple("sub/b.midi", "b"));
    try (SongIndex index = SongIndex.open(indexFolder())) {
      assertThat(index.melody(1)).isEqualTo(TUNE);
    }
  }

  @Test
  void aBadFileIsSkippedWithItsCause() throws IOException {
    song("a/good.mid");
    Path bad = Files.writeString(folder.resolve("a/bad.mid"), "<html>");

    assertThat(index("a"))
        .isEqualTo(
            new Indexer.Summary(1, List.of(new Indexer.Skipped(bad, "This is not a MIDI file."))));
  }

  @Test
  void indexingAgainReplacesThatFolderAndKeepsOthersAndIds() throws IOException {
    Path gone = song("a/gone.mid");
    song("a/same.mid");
    song("b/same.mid");
    index("a", "b");
    List<Song> before = songs();
    Files.delete(gone);

    index("a", "a/same.mid");

    assertThat(songs()).containsExactlyInAnyOrderElementsOf(before.subList(1, 3));
    assertThat(before).extracting(Song::id).doesNotHaveDuplicates();
  }

  @Test
  void aRunThatFailsLosesNothing() throws IOException {
    Path only = song("a/only.mid");
    index("a");
    List<Song> before = songs();
    song("a/more.mid");
    Indexer.Progress crash =
        (done, files) -> {
          throw new IllegalStateException("power cut");
        };

    assertThatThrownBy(() -> Indexer.index(List.of(folder.resolve("a")), indexFolder(), crash))
        .hasMessage("power cut");
    assertThatThrownBy(() -> index("missing")).hasMessageContaining("does not exist");
    Files.delete(folder.resolve("a/more.mid"));
    Files.writeString(only, "spoilt");
    assertThatThrownBy(() -> index("a")).hasMessageContaining("No song could be indexed");
    Files.delete(only);
    assertThatThrownBy(() -> index("a")).hasMessageContaining("No MIDI files");
    assertThat(songs()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_notes.txt", "_0.doc", "segments_final", "lucene/segments_1 (copy)"})
  void otherFilesInTheIndexFolderAreLeftAloneAndDoNoHarm(String name) throws IOException {
    song("a/x.mid");
    Files.createDirectories(indexFolder().resolve("lucene"));
    Path precious = Files.writeString(indexFolder().resolve(name), "mine");

    index("a");
    index("a");

    assertThat(songs()).hasSize(1);
    assertThat(precious).hasContent("mine");
  }

  @Test
  void aFolderTakesThePlaceOfWhatWasIndexedBelowIt() throws IOException {
    song("a/sub/kept.mid");
    Path gone = song("a/sub/gone.mid");
    song("ab/other.mid");
    index("a/sub/gone.mid", "ab");
    Files.delete(gone);

    index("a/sub", "a");

    assertThat(songs())
        .extracting(Song::source)
        .containsExactlyInAnyOrder("sub/kept.mid", "other.mid");
  }

  @Test
  void aMissingPathIsSkippedAndTheOthersGoOn() throws IOException {
    song("a/x.mid");

    Indexer.Summary summary = index("missing", "a");

    assertThat(summary.songs()).isEqualTo(1);
    assertThat(summary.skipped())
        .extracting(Indexer.Skipped::file)
        .containsExactly(folder.resolve("missing"));
  }

  @Test
  void aSecondWriterIsToldToWait() throws IOException {
    song("a/x.mid");
    IndexUpdate first = IndexUpdate.begin(indexFolder());
    try (first) {
      assertThatThrownBy(() -> index("a")).hasMessageContaining("Another run is writing");
    }
    assertThat(index("a").songs()).isEqualTo(1);
  }

  @Test
  void aLaterFormatIsNeitherReadNorOverwritten() throws IOException {
    song("a/x.mid");
    index("a");
    try (FSDirectory directory = FSDirectory.open(indexFolder().resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      assertThat(writer.getLiveCommitData()).containsExactly(Map.entry("earworm.format", "1"));
      writer.setLiveCommitData(Map.of("earworm.format", "2").entrySet());
    }

    assertThatThrownBy(this::songs).hasMessageContainingAll("format 2", "Update Earworm");
    assertThatThrownBy(() -> index("a")).hasMessageContaining("format 2");
  }

  @Test
  void damageAnywhereInAnIndexIsNamed() throws IOException {
    song("a/x.mid");
    index("a");
    List<Path> files;
    try (Stream<Path> listed = Files.list(indexFolder().resolve("lucene"))) {
      files = listed.filter(file -> !file.endsWith("write.lock")).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      byte[] sound = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(sound, sound.length / 2));
      assertThatThrownBy(this::songs)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is damaged");
      Files.write(file, sound);
    }
  }
}
