package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.earworm.webapp.http.TemporaryFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFilesTest {
  /** Higher than any system's process ids. */
  private static final int DEAD_PROCESS = Integer.MAX_VALUE;

  @Test
  void aStartDeletesWhatKilledServersLeftAndNothingElse(@TempDir Path folder) throws IOException {
    Path query = Files.createTempFile("earworm-query-" + DEAD_PROCESS + "-", "");
    // It is filled before it is abandoned, since another test's server may start at any time.
    Path filled = TemporaryFiles.forMedia();
    Files.writeString(filled.resolve("song"), "sound");
    Path media =
        Files.move(
            filled,
            filled.resolveSibling(
                "earworm-media-" + DEAD_PROCESS + "-" + ProcessHandle.current().pid()));
    Path ofEarlierProcessWithThisId = backdated(TemporaryFiles.forMedia());
    Path ofUnknownProcess = backdated(Files.createTempDirectory("earworm-media"));
    Path inUse = TemporaryFiles.forMedia();
    Path unrelated = backdated(Files.createTempFile("earworm-media-notes", ".txt"));

    new TestServer(folder).close();

    assertThat(new Path[] {query, media, ofEarlierProcessWithThisId, ofUnknownProcess})
        .noneMatch(Files::exists);
    assertThat(Files.deleteIfExists(inUse)).isTrue();
    assertThat(Files.deleteIfExists(unrelated)).isTrue();
  }

  private static Path backdated(Path path) throws IOException {
    return Files.setLastModifiedTime(path, FileTime.fromMillis(0));
  }
}
