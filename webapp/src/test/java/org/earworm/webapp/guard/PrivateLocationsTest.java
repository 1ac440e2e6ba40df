package org.earworm.webapp.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.SearchEngine;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateLocationsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void visitorsAreNotToldWhereDamagedDataIs(boolean isRelative, @TempDir Path folder)
      throws IOException {
    Path index = isRelative ? Path.of("").toRealPath().relativize(folder.toRealPath()) : folder;
    Files.writeString(index.resolve("corrections.properties"), "damaged");
    Files.writeString(Files.createDirectory(index.resolve("lucene")).resolve("segments_1"), "x");
    PrivateLocations locations = new PrivateLocations(List.of(index));

    for (Exception damage :
        List.of(
            catchException(() -> CorrectionStore.read(index)),
            catchException(() -> SearchEngine.open(new FolderStore(index))))) {
      assertThat(damage).hasMessageContaining(index.toString());
      assertThat(locations.problemForVisitor(damage))
          .hasMessageContaining("log says")
          .hasMessageNotContaining(index.toString());
    }
    assertThat(locations.problemForVisitor(new BadInputException("Give more notes.")))
        .hasMessage("Give more notes.");
  }
}
