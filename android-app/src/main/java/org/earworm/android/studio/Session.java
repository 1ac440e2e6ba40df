package org.earworm.android.studio;

import java.util.ArrayList;
import java.util.List;
import org.earworm.android.state.Json;
import org.earworm.melody.Note;
import org.earworm.melody.rank.Overlay;
import org.json.JSONArray;
import org.json.JSONException;
import org.json.JSONObject;

/**
 * What the server has made of a take.
 *
 * @param song the title that it was compared with; empty if none
 * @param faults of that comparison
 * @param roll the sung notes, over those that were meant
 */
public record Session(
    int pitchScore,
    int rhythmScore,
    boolean good,
    String advice,
    String song,
    List<Fault> faults,
    Overlay roll,
    Harmony harmony) {
  /** A note that was sharp, flat, early or late, as the API says it. */
  public record Fault(double seconds, String kind) {}

  /** A place for one chord. */
  public record Slot(int middleMillis, String label) {}

  /** The key, the mood from 0 to 100, and the chords. */
  public record Harmony(String key, int mood, List<Slot> slots) {
    static Harmony of(JSONObject json) throws JSONException {
      JSONArray all = json.getJSONArray("slots");
      List<Slot> slots = new ArrayList<>();
      for (int i = 0; i < all.length(); i++) {
        JSONObject slot = all.getJSONObject(i);
        slots.add(
            new Slot(
                (int) Math.round(500 * (slot.getDouble("start") + slot.getDouble("end"))),
                slot.getString("label")));
      }
      return new Harmony(
          json.getString("key"), (int) Math.round(100 * json.getDouble("mood")), slots);
    }
  }

  static Session of(JSONObject rating, Harmony harmony) throws JSONException {
    JSONObject song = rating.optJSONObject("song");
    JSONArray compared = song == null ? new JSONArray() : song.getJSONArray("notes");
    List<Note> meant = Json.notes(compared);
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; i < meant.size(); i++) {
      Note sung = meant.get(i);
      JSONObject verdict = compared.getJSONObject(i);
      meant.set(
          i,
          new Note(
              Math.max(0, sung.onsetSeconds() - verdict.getDouble("lateSeconds")),
              sung.durationSeconds(),
              sung.pitchSemitones() - verdict.getDouble("cents") / 100));
      JSONArray kinds = verdict.getJSONArray("faults");
      for (int k = 0; k < kinds.length(); k++) {
        faults.add(new Fault(sung.onsetSeconds(), kinds.getString(k)));
      }
    }
    return new Session(
        rating.getInt("pitchScore"),
        rating.getInt("rhythmScore"),
        rating.getString("verdict").equals("good"),
        rating.getString("advice"),
        song == null ? "" : song.getString("title"),
        faults,
        new Overlay(meant, Json.notes(rating.getJSONArray("notes"))),
        harmony);
  }
}
