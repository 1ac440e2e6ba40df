package org.earworm.bench.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitTest {
  private static final Pattern TEST_DATA =
      Pattern.compile(
          "Split\\.TEST|Split\\.values|forTesting|HumCorpus\\.(all|SETS|queryListFile|readQueryList|otherSingers)|\"hums/(mir|ioacas)|MixCorpus|ProducedSongs|ConfidenceFigures");

  @Test
  void noFitNamesTheTestSplit() throws IOException {
    List<Path> fits = DataFiles.find(Path.of("src/main/java/org/earworm/bench/fit"), ".java");

    assertThat(fits).isNotEmpty();
    for (Path fit : fits) {
      assertThat(Files.readString(fit)).as("%s", fit).doesNotContainPattern(TEST_DATA);
    }
    assertThat(Split.FITTING).doesNotContain(Split.TEST);
  }

  /** A song that changed sides would have been both fitted and tested on. */
  @Test
  void theSplitsAreFrozen() {
    assertThat(
            IntStream.rangeClosed(1, 48)
                .mapToObj(song -> HumCorpus.songSplit("mir-qbsh/%05d.mid".formatted(song)))
                .map(Map.of(Split.TRAINING, "-", Split.DEVELOPMENT, "d", Split.TEST, "T")::get)
                .collect(Collectors.joining()))
        .isEqualTo("d--T--Td---d-TT-dTTT--T-d--d-TTT----TTTdTdTdddd-");
  }
}
