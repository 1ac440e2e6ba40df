package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.earworm.ranking.cascade.Explanation;
import org.earworm.searcher.json.ApiJson;

/** Formats the output of {@code search --explain}. */
final class ExplanationFormat {
  private ExplanationFormat() {}

  /** Returns a line for each number, with its details indented below it. */
  static List<String> text(List<Explanation> explanations) {
    List<String> lines = new ArrayList<>();
    addLines(explanations, "    ", lines);
    return lines;
  }

  private static void addLines(List<Explanation> explanations, String indent, List<String> lines) {
    for (Explanation explanation : explanations) {
      String value =
          String.format(
              Locale.ROOT,
              explanation.name().equals("candidates") ? "%.0f" : "%.3f",
              explanation.value());
      lines.add(indent + value + " = " + explanation.name() + ": " + explanation.description());
      addLines(explanation.details(), indent + "  ", lines);
    }
  }

  static JsonArray json(List<Explanation> explanations) {
    JsonArray array = new JsonArray();
    for (Explanation explanation : explanations) {
      JsonObject object = new JsonObject();
      object.addProperty("name", explanation.name());
      object.addProperty("value", ApiJson.rounded(explanation.value(), 4));
      object.addProperty("description", explanation.description());
      object.add("details", json(explanation.details()));
      array.add(object);
    }
    return array;
  }
}
