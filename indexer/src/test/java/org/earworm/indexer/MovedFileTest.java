package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that songs keep their ids and corrections when their files move. */
class MovedFileTest {
  @TempDir Path folder;
  private TestCollection files;

  @BeforeEach
  void indexThreeSongs() throws IOException {
    files = new TestCollection(folder.toRealPath());
    for (String name : List.of("a", "b", "c")) {
      write("music/" + name + ".mid", name);
    }
    files.index("music");
  }

  /** Writes a tune that starts on this note. All have the same size. */
  private Path write(String name, String note) throws IOException {
    return files.song(name, NoteNames.parse(note + "4 D5 E5 F5 G5"));
  }

  private Map<String, String> idsBySource() throws IOException {
    return files.songs().stream().collect(Collectors.toMap(SongMetadata::source, SongMetadata::id));
  }

  @Test
  void correctionsAndDeletionsFollowTheirFilesEvenIntoARebuiltIndex() throws IOException {
    files.correct(files.idOf("a"), Optional.of("Mended"));
    files.correct(files.idOf("b"), Optional.empty());
    files.index("music");
    String id = idsBySource().get("a.mid");
    files.move("music/a.mid", "music/sub/x.mid");
    files.move("music/b.mid", "music/sub/y.mid");
    files.move("music", "elsewhere");

    assertThat(files.index("elsewhere").warnings()).isEmpty();
    assertThat(files.titles()).containsExactly("c", "Mended");
    assertThat(idsBySource()).containsEntry("sub/x.mid", id);

    IOUtils.rm(files.indexFolder().resolve("lucene"));
    files.index("elsewhere");
    assertThat(files.titles()).containsExactly("c", "Mended");
  }

  @Test
  void aNewFileAtAVacatedPathGetsAnIdOfItsOwn() throws IOException {
    String id = idsBySource().get("a.mid");
    files.move("music/a.mid", "music/x.mid");
    files.index("music");
    write("music/a.mid", "g");

    assertThat(files.changes("music")).containsExactly(1, 0, 0);
    assertThat(idsBySource()).hasSize(4).containsEntry("x.mid", id);
  }

  @Test
  void anEditedFileKeepsItsIdThoughItsBackupHasTheOldContent() throws IOException {
    String id = idsBySource().get("a.mid");
    Files.copy(folder.resolve("music/a.mid"), folder.resolve("music/backup.mid"));
    write("music/a.mid", "g");

    assertThat(files.changes("music")).containsExactly(1, 1, 0);
    assertThat(idsBySource()).containsEntry("a.mid", id);
  }

  @Test
  void aMoveOverAnotherFileRemovesThatOnesSong() throws IOException {
    String id = idsBySource().get("a.mid");
    files.move("music/a.mid", "music/b.mid");

    assertThat(files.changes("music")).containsExactly(0, 1, 1);
    assertThat(idsBySource()).hasSize(2).containsEntry("b.mid", id);
  }

  @Test
  void idsFollowTheirSongsThroughRandomRenamesAndSwaps() throws IOException {
    Random random = new Random(16);
    Map<String, String> expected = idsBySource();
    List<String> names = new ArrayList<>(List.of("a.mid", "b.mid", "c.mid", "d.mid", "e/a.mid"));
    for (int round = 0; round < 15; round++) {
      Collections.shuffle(names, random);
      List<String> sources = expected.keySet().stream().sorted().toList();
      Map<String, String> renamed = new HashMap<>();
      for (int i = 0; i < sources.size(); i++) {
        files.move("music/" + sources.get(i), "aside/" + i);
      }
      for (int i = 0; i < sources.size(); i++) {
        files.move("aside/" + i, "music/" + names.get(i));
        renamed.put(names.get(i), expected.get(sources.get(i)));
      }
      expected = renamed;
      files.index("music");
      assertThat(idsBySource()).as("round %d", round).isEqualTo(expected);
    }
  }
}
