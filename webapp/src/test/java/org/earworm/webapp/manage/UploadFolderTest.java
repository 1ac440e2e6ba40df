package org.earworm.webapp.manage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earworm.webapp.http.HttpProblem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadFolderTest {
  @ParameterizedTest
  @CsvSource({"No space left on device, disk is full", "Read-only file system, read-only"})
  void aRefusedWriteNamesItsCauseAndLeavesNothing(
      String reason, String cause, @TempDir Path folder) {
    UploadFolder.UploadWriter failsHalfway =
        file -> {
          Files.writeString(file, "X:1\n");
          throw new IOException(reason);
        };

    assertThatThrownBy(() -> new UploadFolder(folder).accept("tune.abc", failsHalfway))
        .isInstanceOf(HttpProblem.class)
        .hasMessageContaining(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
