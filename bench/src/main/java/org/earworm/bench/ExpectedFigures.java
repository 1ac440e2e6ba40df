package org.earworm.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Checks measured figures against the goals and pinned values in {@code bench/expected.tsv}. */
public final class ExpectedFigures {
  /**
   * How far a figure may move from its pinned value. Allows for another processor's rounding and
   * another synthesiser version.
   */
  private static final double TOLERANCE = 0.01;

  private static final String NONE = "-";

  /** Starts a value that depends on the machine, and so is shown but not checked. */
  private static final String UNCHECKED = "~";

  private static final Path TABLE = Path.of("bench/expected.tsv");
  private static final Path PAGE = Path.of("docs/internals/figures.md");

  /**
   * One row of the table. The goal is a bound such as {@code >=0.92}. Both the goal and the pinned
   * value may be {@link #NONE}.
   */
  private record ExpectedFigure(
      String task, String figure, String goal, String pinnedValue, String split) {
    boolean isChecked() {
      return !pinnedValue.equals(NONE) && !pinnedValue.startsWith(UNCHECKED);
    }

    ExpectedFigure pinnedAt(double value) {
      String text =
          isChecked()
              ? String.format(Locale.ROOT, "%.4f", value)
              : UNCHECKED + new BigDecimal(value).round(new MathContext(3)).toPlainString();
      return new ExpectedFigure(task, figure, goal, text.replaceFirst("\\.0+$", ""), split);
    }
  }

  private final List<ExpectedFigure> expectations = new ArrayList<>();
  private final Consumer<String> out;
  private boolean allPassed = true;

  ExpectedFigures(List<String> table, Consumer<String> out) {
    this.out = out;
    for (String row : table.subList(1, table.size())) {
      String[] cells = row.split("\t", -1);
      expectations.add(new ExpectedFigure(cells[0], cells[1], cells[2], cells[3], cells[4]));
    }
  }

  /** Reads {@code bench/expected.tsv}. The instance prints its reports to standard output. */
  public static ExpectedFigures read() throws IOException {
    return new ExpectedFigures(Files.readAllLines(TABLE), System.out::println);
  }

  /**
   * Checks and prints a task's figures. A figure fails if it misses its goal, moves from its pinned
   * value, is listed but not measured, or is measured but not listed. Under {@code bench/run
   * --pin}, the figures become the pinned values first.
   */
  public void check(String task, Map<String, Double> figures) throws IOException {
    if (Boolean.getBoolean("earworm.pin")) {
      pin(task, figures);
      Files.writeString(TABLE, table());
      Files.writeString(PAGE, page());
    }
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
            report(new ExpectedFigure(task, figure, NONE, NONE, NONE), value, "NOT PINNED"));
  }

  void pin(String task, Map<String, Double> figures) {
    expectations.replaceAll(
        row ->
            row.task.equals(task) && Double.isFinite(figures.getOrDefault(row.figure, Double.NaN))
                ? row.pinnedAt(Objects.requireNonNull(figures.get(row.figure)))
                : row);
  }

  String table() {
    return expectations.stream()
        .map(row -> String.join("\t", row.task, row.figure, row.goal, row.pinnedValue, row.split))
        .collect(Collectors.joining("\n", "task\tfigure\tgoal\texpected\tsplit\n", "\n"));
  }

  /** Returns the docs' page, with a table for each task. */
  String page() {
    StringBuilder page =
        new StringBuilder(
            """
   # Figures

   `bench/run --pin` writes this page from `bench/expected.tsv`. [The benchmarks](benchmarks.md) give each task's method and
   the splits. A value with `~` depends on the machine, and one that is `-` has not been measured with today's search.
   """);
    for (String task : expectations.stream().map(ExpectedFigure::task).distinct().toList()) {
      page.append("\n## ")
          .append(task)
          .append("\n\n| Figure | Value | Goal | Split |\n|---|---|---|---|\n");
      expectations.stream()
          .filter(row -> row.task.equals(task))
          .forEach(
              row ->
                  page.append("| ")
                      .append(String.join(" | ", row.figure, row.pinnedValue, row.goal, row.split))
                      .append(" |\n"));
    }
    return page.toString();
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
        expectation.isChecked()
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
