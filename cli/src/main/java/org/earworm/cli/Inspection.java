package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.indexer.vocal.TopLine;
import org.earworm.melody.text.NoteNames;
import org.earworm.webapp.json.Json;

/**
 * What {@code inspect} shows of one song, for programs and for people.
 *
 * @param error why it could not be read; empty if it could
 */
record Inspection(
    String place, Label label, List<String> warnings, List<Verdict> parts, String error) {
  private static final int OPENING_NOTES = 10;
  private static final int REASONS_SHOWN = 3;

  /** A reason that is worth fewer points goes unsaid. */
  private static final double MIN_POINTS = 0.3;

  /** A part, without its notes. */
  record Verdict(JsonObject json, String row, String opening) {
    static Verdict of(Lineup.Choice choice) {
      Part part = choice.part();
      String opening =
          part.sound().drums()
              ? ""
              : TopLine.of(part).notes().stream()
                  .limit(OPENING_NOTES)
                  .map(note -> NoteNames.of(note.pitchSemitones()))
                  .collect(Collectors.joining(" "));
      Map<String, Double> reasons = new LinkedHashMap<>();
      choice.reasons().entrySet().stream()
          .filter(reason -> Math.abs(reason.getValue()) >= MIN_POINTS)
          .sorted(Comparator.comparingDouble(reason -> -Math.abs(reason.getValue())))
          .forEach(reason -> reasons.put(reason.getKey(), reason.getValue()));

      JsonObject json = Json.part(choice);
      json.addProperty("opening", opening);
      JsonObject points = new JsonObject();
      reasons.forEach((reason, value) -> points.addProperty(reason, Json.rounded(value, 1)));
      json.add("reasons", points);
      return new Verdict(json, row(choice, reasons), opening);
    }

    private static String row(Lineup.Choice choice, Map<String, Double> reasons) {
      Part part = choice.part();
      String why =
          reasons.entrySet().stream()
              .limit(REASONS_SHOWN)
              .map(
                  reason ->
                      String.format(Locale.ROOT, "%s %+.1f", reason.getKey(), reason.getValue()))
              .collect(Collectors.joining(", "));
      return String.format(
              Locale.ROOT,
              "  %5d %7d %6d %5.0f%%  %-9s  %-16.16s  %s",
              part.track(),
              part.channel(),
              part.notes().size(),
              100 * choice.melodyScore(),
              choice.role().label(),
              part.name(),
              why)
          .stripTrailing();
    }
  }

  static Inspection of(Piece piece) {
    String place = piece.place().toString();
    if (piece instanceof Piece.Read song) {
      List<String> warnings = new ArrayList<>(song.music().warnings());
      if (song.lineup().lines().isEmpty()) {
        warnings.add(song.lineup().lack());
      }
      return new Inspection(
          place,
          song.label(),
          warnings,
          song.lineup().parts().stream().map(Verdict::of).toList(),
          "");
    }
    return new Inspection(
        place, Label.of("", ""), List.of(), List.of(), ((Piece.Refused) piece).cause());
  }

  JsonObject json(String file) {
    JsonObject song = new JsonObject();
    song.addProperty("file", file);
    if (!error.isEmpty()) {
      song.addProperty("error", error);
      return song;
    }
    song.addProperty("title", label.title());
    song.addProperty("artist", label.artist());
    JsonArray repairs = new JsonArray();
    warnings.forEach(repairs::add);
    song.add("warnings", repairs);
    JsonArray verdicts = new JsonArray();
    parts.forEach(part -> verdicts.add(part.json()));
    song.add("parts", verdicts);
    return song;
  }

  List<String> lines(String file) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                file
                    + ": "
                    + (error.isEmpty() ? Results.name(label.title(), label.artist()) : error)));
    warnings.forEach(warning -> lines.add("  Warning: " + warning));
    if (!parts.isEmpty()) {
      lines.add("  track channel  notes melody  role       name              why");
      parts.forEach(part -> lines.add(part.row()));
      if (!parts.get(0).opening().isEmpty()) {
        lines.add("  The melody opens: " + parts.get(0).opening());
      }
    }
    return lines;
  }
}
