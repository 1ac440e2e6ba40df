package org.earworm.index.song;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.MeasureChart.MeasureSpan;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.TempoMap;

/**
 * Stores a score's tempo, metre, measures and chord symbols as four lines of text, for the studio
 * and for notation. docs/internals/index-format.md describes them.
 */
public final class ChartText {
  private static final int MAX_TEMPOS = 200;
  private static final int MAX_SYMBOLS = 2000;
  private static final Pattern SYMBOL = Pattern.compile("[A-G][\\w#+/():°ø-]{0,20}");

  private ChartText() {}

  public static String encode(MeasureChart chart) {
    return String.join(
        "\n",
        chart.metre().label(),
        thinned(chart.tempo()).entrySet().stream()
            .map(change -> number(change.getKey()) + "=" + number(change.getValue()))
            .collect(Collectors.joining(" ")),
        measures(chart.measures()),
        chart.symbols().entrySet().stream()
            .filter(symbol -> SYMBOL.matcher(symbol.getValue()).matches())
            .limit(MAX_SYMBOLS)
            .map(symbol -> number(symbol.getKey()) + "=" + symbol.getValue())
            .collect(Collectors.joining(" ")));
  }

  private static String number(double value) {
    return String.valueOf((float) value).replaceFirst("\\.0$", "");
  }

  /** A performance may change its tempo at every note. It then gets the means of longer spans. */
  private static SortedMap<Double, Double> thinned(TempoMap tempo) {
    SortedMap<Double, Double> changes = tempo.changes();
    if (changes.size() <= MAX_TEMPOS) {
      return changes;
    }
    double span = Math.ceil(changes.lastKey() / MAX_TEMPOS);
    SortedMap<Double, Double> means = new TreeMap<>();
    for (int i = 0; i <= MAX_TEMPOS; i++) {
      means.put(i * span, (tempo.seconds((i + 1) * span) - tempo.seconds(i * span)) / span);
    }
    return means;
  }

  /** Writes each run of equal measures as {@code count=quarters=metre}. */
  private static String measures(List<MeasureSpan> measures) {
    List<String> kinds =
        measures.stream()
            .map(measure -> number(measure.to() - measure.from()) + "=" + measure.metre().label())
            .toList();
    StringJoiner runs = new StringJoiner(" ");
    for (int from = 0, to = 1; from < kinds.size(); to++) {
      if (to == kinds.size() || !kinds.get(to).equals(kinds.get(from))) {
        runs.add((to - from) + "=" + kinds.get(from));
        from = to;
      }
    }
    return runs.toString();
  }

  /** Returns the chart; empty for a recording, and for a song that was indexed without one. */
  public static Optional<MeasureChart> decode(String text) {
    String[] lines = text.split("\n", -1);
    if (lines.length < 4) {
      return Optional.empty();
    }
    SortedMap<Double, Double> tempos = new TreeMap<>();
    items(lines[1]).forEach(item -> tempos.put(Double.valueOf(item[0]), Double.valueOf(item[1])));
    List<MeasureSpan> measures = new ArrayList<>();
    double from = 0;
    for (String[] run : items(lines[2])) {
      for (int left = Integer.parseInt(run[0]); left > 0; left--) {
        measures.add(new MeasureSpan(from, from + Double.parseDouble(run[1]), metre(run[2])));
        from += Double.parseDouble(run[1]);
      }
    }
    SortedMap<Double, String> symbols = new TreeMap<>();
    items(lines[3]).forEach(item -> symbols.put(Double.valueOf(item[0]), item[1]));
    return Optional.of(new MeasureChart(new TempoMap(tempos), metre(lines[0]), measures, symbols));
  }

  private static Metre metre(String label) {
    return Metre.parse(label).orElse(Metre.COMMON);
  }

  private static List<String[]> items(String line) {
    return line.isEmpty()
        ? List.of()
        : Stream.of(line.split(" ", -1)).map(item -> item.split("=", -1)).toList();
  }
}
