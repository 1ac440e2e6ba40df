package org.earworm.contributions.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.earworm.contributions.store.Contribution.ContributedSong;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.symbolic.score.TitleAndArtist;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SungSongIdsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"Ebb,CDEGAcBGEFDC,true", "Flood,BGFDCAECGDAE,false"})
  void aForgottenSongsIdGoesOnlyToThatSong(String title, String notes, boolean getsId)
      throws IOException {
    String id = indexTune("Ebb", "CDEGAcBGEFDC");
    IOUtils.rm(folder.resolve("index"));

    SungSongIds.reserve(
        List.of(new ContributedSong(id, new TitleAndArtist("Ebb", ""))),
        new FolderStore(folder.resolve("index")));

    assertThat(indexTune(title, notes).equals(id)).isEqualTo(getsId);
  }

  /** Indexes a file of one tune, always under the same name, and returns the tune's id. */
  private String indexTune(String title, String notes) throws IOException {
    Path file =
        Files.writeString(folder.resolve("x.abc"), "X:1\nT:%s\nK:C\n%s|\n".formatted(title, notes));
    Indexer.index(List.of(file), folder.resolve("index"), (done, files) -> {});
    try (SearchEngine searcher = SearchEngine.open(new FolderStore(folder.resolve("index")))) {
      return searcher.ids(Optional.empty()).page(0, 1).get(0);
    }
  }
}
