package org.earworm.webapp.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.apache.lucene.util.IORunnable;
import org.earworm.melody.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskProblemsTest {
  @TempDir Path folder;

  @Test
  void onlyTheLogNamesThePath() {
    List<String> lines = new ArrayList<>();
    Logger log = Logger.getLogger(DiskProblems.class.getName());
    log.setFilter(line -> !lines.add(line.getMessage()));
    IORunnable overQuota =
        () -> {
          throw new UncheckedIOException(new IOException("Disk quota exceeded"));
        };
    try {
      assertThatThrownBy(() -> DiskProblems.writingTo(folder, overQuota))
          .hasMessageNotContaining(folder.toString())
          .isInstanceOfSatisfying(
              HttpProblem.class,
              problem -> assertThat(problem.toResponse().status()).isEqualTo(507));
    } finally {
      log.setFilter(null);
    }
    assertThat(lines).singleElement().asString().contains(folder.toString(), "Disk quota exceeded");
  }

  @Test
  void aNameOrAnInputThatQuotesTheSystemIsNoFullDisk() {
    assertThat(DiskProblems.causeOf(new NoSuchFileException("No space left on device"))).isEmpty();
    assertThat(DiskProblems.causeOf(new BadInputException("No space left on device"))).isEmpty();
  }
}
