package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  /** What a run of 100 files shows if each takes this long. */
  private static String shown(boolean live, long millisPerFile) {
    StringWriter err = new StringWriter();
    long[] nanos = {0};
    try (ProgressBar bar =
        new ProgressBar(
            new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), live),
            () -> nanos[0])) {
      for (int done = 1; done <= 100; done++) {
        nanos[0] += millisPerFile * 1_000_000;
        bar.update(done, 100);
      }
    }
    return err.toString();
  }

  @Test
  void aShortRunShowsNothing() {
    assertThat(shown(true, 1)).isEmpty();
  }

  @Test
  void aScreenHasOneLineRedrawn() {
    assertThat(shown(true, 100))
        .contains("\r[###############---------------] 50 of 100 files\r")
        .endsWith("100 of 100 files\n")
        .containsOnlyOnce("\n");
  }

  @Test
  void aLogGetsTenLines() {
    assertThat(shown(false, 100)).hasLineCount(10).doesNotContain("\r");
  }
}
