package org.earworm.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the check of measured figures against their goals and pinned values. */
class ExpectedFiguresTest {
  private static boolean passes(Map<String, Double> figures) throws IOException {
    ExpectedFigures expected =
        new ExpectedFigures(
            List.of(
                "header",
                "t\tmrr\t>=0.92\t0.925\t-",
                "t\tseconds\t<=30\t~9\t-",
                "other\tx\t-\t1\t-"),
            line -> {});
    expected.check("t", figures);
    return expected.allPassed();
  }

  @ParameterizedTest
  @CsvSource({"0.925,30,true", "0.919,1,false", "0.95,1,false", "0.925,31,false", "NaN,1,false"})
  void aFigureMustMeetItsGoalAndStayNearItsPinnedValue(
      double mrr, double seconds, boolean shouldPass) throws IOException {
    assertThat(passes(Map.of("mrr", mrr, "seconds", seconds))).isEqualTo(shouldPass);
  }

  @Test
  void aMissingOrUnpinnedFigureFails() throws IOException {
    assertThat(passes(Map.of("mrr", 0.925))).isFalse();
    assertThat(passes(Map.of("mrr", 0.925, "seconds", 1.0, "new", 1.0))).isFalse();
  }

  @Test
  void pinningKeepsATimeUnchecked() throws IOException {
    ExpectedFigures figures =
        new ExpectedFigures(
            List.of("", "a\tMRR\t-\t0.5\ttest", "a\tms\t<=90\t-\t-", "b\tms\t-\t~7\t-"),
            line -> {});

    figures.pin("a", Map.of("MRR", 0.91234, "ms", 41.26));

    assertThat(figures.table())
        .endsWith("a\tMRR\t-\t0.9123\ttest\na\tms\t<=90\t~41.3\t-\nb\tms\t-\t~7\t-\n");
  }

  @Test
  void theDocsShowThePinnedFigures() throws IOException {
    ExpectedFigures figures =
        new ExpectedFigures(Files.readAllLines(Path.of("expected.tsv")), line -> {});

    assertThat(Path.of("../docs/internals/figures.md")).hasContent(figures.page());
  }
}
