package org.earworm.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Checks measured figures against the goals and pinned values in {@code bench/expected.tsv}. */
public final class ExpectedFigures {
  /**
   * How far a figure may move from its pinned value. Allows for another processor's rounding and
   * another synthesiser version.
   */
  private static final double TOLERANCE = 0.01;

  private static final String NONE = "-";

  /**
   * One row of the table. The goal is a bound such as {@code >=0.92}. Both the goal and the pinned
   * value may be {@link #NONE}. The last column, which names the figure's split, is for readers.
   */
  private record ExpectedFigure(String task, String figure, String goal, String pinnedValue) {}

  private final List<ExpectedFigure> expectations = new ArrayList<>();
  private final Consumer<String> out;
  private boolean allPassed = true;

  ExpectedFigures(List<String> table, Consumer<String> out) {
    this.out = out;
    for (String row : table.subList(1, table.size())) {
      String[] cells = row.split("\t", -1);
      expectations.add(new ExpectedFigure(cells[0], cells[1], cells[2], cells[3]));
    }
  }

  /** Reads {@code bench/expected.tsv}. The instance prints its reports to standard output. */
  public static ExpectedFigures read() throws IOException {
    return new ExpectedFigures(
        Files.readAllLines(Path.of("bench/expected.tsv")), System.out::println);
  }

  /**
   * Checks and prints a task's figures. A figure fails if it misses its goal, moves from its pinned
   * value, is listed but not measured, or is measured but not listed.
   */
  public void check(String task, Map<String, Double> figures) {
    Map<String, Double> unpinned = new LinkedHashMap<>(figures);
    for (ExpectedFigure expectation : expectations) {
      if (expectation.task().equals(task)) {
        double value =
            Objects.requireNonNullElse(unpinned.remove(expectation.figure()), Double.NaN);
        report(expectation, value, failureReason(expectation, value));
      }
    }
    unpinned.forEach(
        (figure, value) ->
            report(new ExpectedFigure(task, figure, NONE, NONE), value, "NOT PINNED"));
  }

  /** Returns whether every figure checked so far has passed. */
  public boolean allPassed() {
    return allPassed;
  }

  /** Returns why the value fails, or an empty string if it passes. */
  private static String failureReason(ExpectedFigure expectation, double value) {
    if (Double.isNaN(value)) {
      return "NOT MEASURED";
    }
    if (!expectation.goal().equals(NONE)) {
      double limit = Double.parseDouble(expectation.goal().substring(2));
      if (expectation.goal().startsWith(">=") ? value < limit : value > limit) {
        return "MISSES ITS GOAL";
      }
    }
    boolean moved =
        !expectation.pinnedValue().equals(NONE)
            && Math.abs(value - Double.parseDouble(expectation.pinnedValue())) > TOLERANCE;
    return moved ? "WAS PINNED AT " + expectation.pinnedValue() : "";
  }

  private void report(ExpectedFigure expectation, double value, String failure) {
    allPassed &= failure.isEmpty();
    out.accept(
        String.format(
                Locale.ROOT,
                "%-11s %-52s %9.4f  %-8s %s",
                expectation.task(),
                expectation.figure(),
                value,
                expectation.goal(),
                failure)
            .strip());
  }
}
