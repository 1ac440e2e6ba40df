package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.earworm.searcher.Match;

/** A search's results, for programs and for people. */
final class Results {
  private static final double LIKELY = 0.5;

  private Results() {}

  static JsonObject json(String query, double millis, List<Match> matches) {
    JsonArray results = new JsonArray();
    for (Match match : matches) {
      JsonObject result = new JsonObject();
      result.addProperty("id", match.id());
      result.addProperty("source", match.source());
      result.addProperty("title", match.title());
      result.addProperty("artist", match.artist());
      result.addProperty("link", match.link());
      result.addProperty("score", Terminal.rounded(match.score(), 3));
      result.addProperty("confidence", Terminal.rounded(match.confidence(), 4));
      result.addProperty("startSeconds", Terminal.rounded(match.startSeconds(), 3));
      result.addProperty("endSeconds", Terminal.rounded(match.endSeconds(), 3));
      JsonArray versions = new JsonArray();
      match.versions().forEach(versions::add);
      result.add("versions", versions);
      results.add(result);
    }
    JsonObject line = new JsonObject();
    line.addProperty("query", query);
    line.addProperty("millis", Terminal.rounded(millis, 1));
    line.add("results", results);
    return line;
  }

  static List<String> table(List<Match> matches) {
    if (matches.isEmpty()) {
      return List.of("No song was found.");
    }
    List<String> lines = new ArrayList<>();
    if (matches.get(0).confidence() < LIKELY) {
      boolean shared = matches.stream().mapToDouble(Match::confidence).sum() >= LIKELY;
      lines.add(
          shared
              ? "Several songs fit about as well:"
              : "No song stands out, and a longer query may help. The closest:");
    }
    lines.add("    sure  where        song");
    int rank = 1;
    for (Match match : matches) {
      String where =
          match.endSeconds() == 0
              ? ""
              : clock(Math.floor(match.startSeconds()))
                  + "-"
                  + clock(Math.ceil(match.endSeconds()));
      String more =
          match.versions().isEmpty()
              ? ""
              : ", and " + Terminal.count(match.versions().size(), "more version");
      // Rounded down, so that an estimate never shows as a certainty.
      int percent = (int) Math.min(99, 100 * match.confidence());
      lines.add(
          String.format(
              Locale.ROOT,
              "%2d. %3d%%  %-11s  %s  (%s)",
              rank++,
              percent,
              where,
              name(match.title(), match.artist()),
              match.source() + more));
    }
    return lines;
  }

  static String name(String title, String artist) {
    return artist.isEmpty() ? title : title + ", " + artist;
  }

  private static String clock(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (int) seconds / 60, (int) seconds % 60);
  }
}
