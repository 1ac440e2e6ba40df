package org.earworm.webapp.json;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.earworm.studio.Song;
import org.earworm.studio.Take;
import org.earworm.studio.harmony.Harmony;
import org.earworm.studio.harmony.Key;
import org.earworm.studio.rate.Comparison;
import org.earworm.studio.rate.Rating;

/** The studio's results as JSON. Programs rely on each field's name. */
public final class StudioJson {
  private StudioJson() {}

  public static JsonObject rating(
      String file, Take take, Rating rating, Optional<Comparison> comparison) {
    JsonObject json = new JsonObject();
    json.addProperty("file", file);
    json.addProperty("pitchScore", Json.rounded(rating.pitchScore(), 1));
    json.addProperty("rhythmScore", Json.rounded(rating.rhythmScore(), 1));
    json.addProperty("tempo", Json.rounded(rating.beatsPerMinute(), 1));
    rating.tempoKept().ifPresent(kept -> json.addProperty("tempoKept", kept));
    json.addProperty("verdict", rating.verdict());
    json.addProperty("advice", rating.advice());
    json.add("notes", Json.notes(take.melody().notes()));
    comparison.ifPresent(found -> json.add("song", song(found)));
    return json;
  }

  private static JsonObject song(Comparison comparison) {
    JsonObject song = new JsonObject();
    song.addProperty("id", comparison.song().id());
    song.addProperty("title", comparison.song().title());
    song.addProperty("artist", comparison.song().artist());
    song.add("notes", Json.array(comparison.notes(), StudioJson::verdict));
    return song;
  }

  private static JsonObject verdict(Comparison.Verdict verdict) {
    JsonObject note = Json.notes(List.of(verdict.sung())).get(0).getAsJsonObject();
    note.addProperty("cents", verdict.cents());
    note.addProperty("lateSeconds", Json.rounded(verdict.lateSeconds(), 3));
    note.add("faults", Json.array(verdict.faults(), JsonPrimitive::new));
    return note;
  }

  /**
   * {@code chords} has each change, and {@code slots} each place that can have a chord of its own.
   */
  public static JsonObject harmony(String file, Song song) {
    Harmony harmony = song.harmony();
    JsonObject json = new JsonObject();
    json.addProperty("file", file);
    json.addProperty("key", harmony.key().label());
    json.addProperty("mood", harmony.mood());
    json.addProperty("tempo", Json.rounded(song.beatsPerMinute(), 1));
    json.addProperty("metre", song.metre());
    json.addProperty("tuningCents", Math.round(100 * song.take().tuningSemitones()));
    json.add("chords", Json.array(harmony.changes(), cell -> cell(cell, harmony.key())));
    json.add("slots", Json.array(harmony.cells(), cell -> cell(cell, harmony.key())));
    return json;
  }

  private static JsonObject cell(Harmony.Cell cell, Key key) {
    JsonObject json = new JsonObject();
    json.addProperty("start", Json.rounded(cell.startSeconds(), 3));
    json.addProperty("end", Json.rounded(cell.endSeconds(), 3));
    json.addProperty("label", key.label(cell.chord()));
    return json;
  }
}
