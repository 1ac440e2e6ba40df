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
import org.earworm.index.song.SongLabel;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.melody.text.NoteNames;
import org.earworm.searcher.json.ApiJson;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.vocal.MelodySelection;
import org.earworm.symbolic.vocal.Skyline;

/**
 * The output of {@code inspect} for one song, as JSON or text.
 *
 * @param error why the song could not be read; empty if it could
 */
record InspectionReport(
    String position,
    SongLabel label,
    List<String> warnings,
    List<PartSummary> parts,
    String error) {
  private static final int OPENING_NOTES = 10;
  private static final int REASONS_SHOWN = 3;

  /** Reasons that add or subtract fewer points than this are omitted. */
  private static final double MIN_POINTS = 0.3;

  /** A part's JSON, table row and opening note names. It does not retain the notes. */
  record PartSummary(JsonObject json, String row, String opening) {
    static PartSummary of(MelodySelection.PartDecision decision) {
      Part part = decision.part();
      String opening =
          part.sound().drums()
              ? ""
              : Skyline.of(part).notes().stream()
                  .limit(OPENING_NOTES)
                  .map(note -> NoteNames.of(note.pitchSemitones()))
                  .collect(Collectors.joining(" "));
      Map<String, Double> reasons = new LinkedHashMap<>();
      decision.reasons().entrySet().stream()
          .filter(reason -> Math.abs(reason.getValue()) >= MIN_POINTS)
          .sorted(Comparator.comparingDouble(reason -> -Math.abs(reason.getValue())))
          .forEach(reason -> reasons.put(reason.getKey(), reason.getValue()));

      JsonObject json = ApiJson.part(decision);
      json.addProperty("opening", opening);
      JsonObject points = new JsonObject();
      reasons.forEach((reason, value) -> points.addProperty(reason, ApiJson.rounded(value, 1)));
      json.add("reasons", points);
      return new PartSummary(json, row(decision, reasons), opening);
    }

    private static String row(MelodySelection.PartDecision decision, Map<String, Double> reasons) {
      Part part = decision.part();
      String topReasons =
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
              100 * decision.melodyScore(),
              decision.role().label(),
              part.name(),
              topReasons)
          .stripTrailing();
    }
  }

  static InspectionReport of(ParsedSong parsedSong) {
    String place = parsedSong.position().toString();
    if (parsedSong instanceof ParsedSong.ReadSong song) {
      List<String> warnings = new ArrayList<>(song.music().warnings());
      if (song.selection().lines().isEmpty()) {
        warnings.add(song.selection().noMelodyReason());
      }
      return new InspectionReport(
          place,
          song.label(),
          warnings,
          song.selection().parts().stream().map(PartSummary::of).toList(),
          "");
    }
    return new InspectionReport(
        place,
        SongLabel.of("", ""),
        List.of(),
        List.of(),
        ((ParsedSong.RejectedSong) parsedSong).cause());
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
    song.add("fields", ApiJson.fields(label.fields()));
    JsonArray warningsJson = new JsonArray();
    warnings.forEach(warningsJson::add);
    song.add("warnings", warningsJson);
    JsonArray partsJson = new JsonArray();
    parts.forEach(part -> partsJson.add(part.json()));
    song.add("parts", partsJson);
    return song;
  }

  List<String> lines(String file) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                file
                    + ": "
                    + (error.isEmpty() ? ResultTable.name(label.title(), label.artist()) : error)));
    if (!label.fields().values().isEmpty()) {
      lines.add("  " + ResultTable.fields(label.fields()));
    }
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
