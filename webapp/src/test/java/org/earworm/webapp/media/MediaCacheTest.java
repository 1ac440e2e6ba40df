package org.earworm.webapp.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earworm.webapp.http.HttpProblem;
import org.junit.jupiter.api.Test;

class MediaCacheTest {
  @Test
  void aConversionOnAFullDiskNamesItsCauseAndLeavesNothing() throws IOException {
    MediaCache.FileMaker failsHalfway =
        file -> {
          Files.writeString(file, "half");
          throw new IOException("No space left on device");
        };
    try (MediaCache cache = new MediaCache()) {
      assertThatThrownBy(() -> cache.get("song", failsHalfway))
          .isInstanceOf(HttpProblem.class)
          .hasMessageContaining("disk is full");

      Path retried = cache.get("song", file -> Files.writeString(file, "whole"));
      assertThat(retried).hasContent("whole");
      assertThat(retried.getParent().toFile().listFiles()).containsExactly(retried.toFile());
    }
  }
}
