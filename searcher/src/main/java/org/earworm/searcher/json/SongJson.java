package org.earworm.searcher.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.Verdict;
import org.earworm.melody.text.TuneReading;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchResults;

/**
 * Converts songs and results to JSON. The field names are part of the public API.
 *
 * @param servesAudio whether the audio route is open
 */
public record SongJson(Optional<LinkTemplate> linkTemplate, boolean servesAudio) {
  /**
   * Returns a search's results.
   *
   * @param query how the user gave the query
   * @param shown the rows to write, with anything more that each is to have
   */
  public JsonObject search(
      String query,
      double millis,
      SearchResults results,
      List<ResultRow> shown,
      BiConsumer<ResultRow, JsonObject> more) {
    List<TuneReading> readings = results.query().readings();
    JsonArray rows = new JsonArray();
    for (ResultRow row : shown) {
      JsonObject result = result(row);
      if (!readings.isEmpty()) {
        result.addProperty("reading", row.ranked().group().reading());
      }
      more.accept(row, result);
      rows.add(result);
    }
    JsonObject json = new JsonObject();
    json.addProperty("query", query);
    json.addProperty("millis", ApiJson.rounded(millis, 1));
    json.add("results", rows);
    json.addProperty(
        "severalFit", Verdict.severalFit(shown.stream().map(ResultRow::confidence).toList()));
    json.addProperty("cutShort", results.cutShort());
    if (!readings.isEmpty()) {
      json.add("readings", ApiJson.array(readings, SongJson::reading));
    }
    results
        .problem()
        .ifPresent(
            problem -> {
              json.addProperty("problem", problem.label());
              json.addProperty("advice", problem.advice());
            });
    return json;
  }

  private JsonObject result(ResultRow row) {
    JsonObject json = song(row.song(), row.startSeconds());
    json.addProperty("score", ApiJson.rounded(row.hit().score(), 3));
    json.addProperty("confidence", ApiJson.rounded(row.confidence(), 4));
    json.addProperty("verdict", row.verdict().label());
    json.addProperty("startSeconds", ApiJson.rounded(row.startSeconds(), 3));
    json.addProperty("endSeconds", ApiJson.rounded(row.endSeconds(), 3));
    json.addProperty("line", row.hit().line().rank());
    json.add(
        "versions", ApiJson.array(row.otherVersions(), other -> new JsonPrimitive(other.source())));
    json.add(
        "versionIds", ApiJson.array(row.otherVersions(), other -> new JsonPrimitive(other.id())));
    return json;
  }

  /** Adds the notes that matched to a result. */
  public static void addPassage(ResultRow row, JsonObject result) {
    JsonObject passage = new JsonObject();
    passage.add("song", ApiJson.notes(row.passage().song()));
    passage.add("query", ApiJson.notes(row.passage().query()));
    result.add("passage", passage);
  }

  private static JsonObject reading(TuneReading reading) {
    JsonObject json = new JsonObject();
    json.addProperty("notation", reading.notation().label());
    json.addProperty("description", reading.notation().description());
    json.addProperty("notes", reading.names());
    return json;
  }

  /** Returns a song, without its notes. */
  public JsonObject song(SongMetadata song) {
    return song(song, 0);
  }

  private JsonObject song(SongMetadata song, double startSeconds) {
    JsonObject json = names(song);
    json.addProperty("album", song.media().album());
    json.add("fields", ApiJson.fields(song.label().fields()));
    json.addProperty("hasAudio", servesAudio && song.media().isPlayable());
    json.addProperty("hasCover", !song.media().cover().isEmpty());
    json.addProperty(
        "playerLink", linkTemplate.map(template -> template.linkTo(song, startSeconds)).orElse(""));
    return json;
  }

  /** Returns only what identifies a song. */
  public static JsonObject names(SongMetadata song) {
    JsonObject json = new JsonObject();
    json.addProperty("id", song.id());
    json.addProperty("source", song.source());
    json.addProperty("title", song.label().title());
    json.addProperty("artist", song.label().artist());
    json.addProperty("link", song.label().link());
    return json;
  }
}
