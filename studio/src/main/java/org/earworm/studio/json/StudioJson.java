package org.earworm.studio.json;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.earworm.index.song.SongMetadata;
import org.earworm.searcher.json.ApiJson;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.Take;
import org.earworm.studio.harmony.Harmony;
import org.earworm.studio.harmony.Key;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rate.SingingRating;

/** Converts the studio's results to JSON. The field names are part of the public API. */
public final class StudioJson {
  private StudioJson() {}

  public static JsonObject rating(
      String file, Take take, SingingRating rating, Optional<ScoreComparison> comparison) {
    JsonObject json = new JsonObject();
    json.addProperty("file", file);
    json.addProperty("pitchScore", ApiJson.rounded(rating.pitchScore(), 1));
    json.addProperty("rhythmScore", ApiJson.rounded(rating.rhythmScore(), 1));
    json.addProperty("rhythmJudged", rating.isRhythmJudged());
    json.addProperty("tempo", ApiJson.rounded(rating.beatsPerMinute(), 1));
    rating.tempoKept().ifPresent(kept -> json.addProperty("tempoKept", kept));
    json.addProperty("verdict", rating.verdict());
    json.addProperty("advice", rating.advice());
    json.add("notes", ApiJson.notes(take.melody().notes()));
    comparison.ifPresent(present -> json.add("song", song(present)));
    return json;
  }

  private static JsonObject song(ScoreComparison comparison) {
    JsonObject song = names(comparison.song());
    song.add("notes", ApiJson.array(comparison.notes(), StudioJson::assessment));
    return song;
  }

  private static JsonObject names(SongMetadata metadata) {
    JsonObject song = new JsonObject();
    song.addProperty("id", metadata.id());
    song.addProperty("title", metadata.label().title());
    song.addProperty("artist", metadata.label().artist());
    return song;
  }

  private static JsonObject assessment(ScoreComparison.NoteAssessment assessment) {
    JsonObject note = ApiJson.notes(List.of(assessment.sung())).get(0).getAsJsonObject();
    note.addProperty("cents", assessment.cents());
    note.addProperty("lateSeconds", ApiJson.rounded(assessment.lateSeconds(), 3));
    note.add("faults", ApiJson.array(assessment.errors(), JsonPrimitive::new));
    return note;
  }

  /**
   * Returns the harmony of a take. {@code chords} lists each chord change, and {@code slots} each
   * span that can have its own chord.
   */
  public static JsonObject harmony(String file, HarmonizedTake song) {
    Harmony harmony = song.harmony();
    JsonObject json = new JsonObject();
    json.addProperty("file", file);
    json.addProperty("key", harmony.key().label());
    json.addProperty("mood", harmony.mood());
    json.addProperty("tempo", ApiJson.rounded(song.beatsPerMinute(), 1));
    json.addProperty("metre", song.metre());
    song.song().ifPresent(known -> json.add("song", names(known)));
    json.addProperty("tuningCents", Math.round(100 * song.take().tuningSemitones()));
    json.add("chords", ApiJson.array(harmony.changes(), chord -> timedChord(chord, harmony.key())));
    json.add("slots", ApiJson.array(harmony.slots(), chord -> timedChord(chord, harmony.key())));
    return json;
  }

  private static JsonObject timedChord(Harmony.TimedChord chord, Key key) {
    JsonObject json = new JsonObject();
    json.addProperty("start", ApiJson.rounded(chord.startSeconds(), 3));
    json.addProperty("end", ApiJson.rounded(chord.endSeconds(), 3));
    json.addProperty("label", key.label(chord.chord()));
    return json;
  }
}
