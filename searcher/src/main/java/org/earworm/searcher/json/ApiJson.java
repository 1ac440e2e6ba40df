package org.earworm.searcher.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.earworm.audio.extract.UnusableRecordingException;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.vocal.MelodySelection;

/** Converts notes, fields and errors to JSON. The field names are part of the public API. */
public final class ApiJson {
  private ApiJson() {}

  /** Adds what is wrong with a recording to an error, if that is the error's cause. */
  public static void addProblemOf(JsonObject error, Exception cause) {
    if (cause instanceof UnusableRecordingException unusable) {
      error.addProperty("problem", unusable.problem().label());
    }
  }

  public static JsonObject fields(SongFields fields) {
    JsonObject json = new JsonObject();
    fields.values().forEach(json::addProperty);
    return json;
  }

  /** Returns a part's identity, melody score and role. */
  public static JsonObject part(MelodySelection.PartDecision decision) {
    JsonObject part = new JsonObject();
    part.addProperty("track", decision.part().track());
    part.addProperty("channel", decision.part().channel());
    part.addProperty("name", decision.part().name());
    part.addProperty("noteCount", decision.part().notes().size());
    part.addProperty("melodyScore", rounded(decision.melodyScore(), 6));
    part.addProperty("role", decision.role().label());
    return part;
  }

  public static JsonArray notes(List<Note> notes) {
    return array(
        notes,
        note -> {
          JsonObject json = new JsonObject();
          json.addProperty("onset", rounded(note.onsetSeconds(), 3));
          json.addProperty("duration", rounded(note.durationSeconds(), 3));
          json.addProperty("pitch", rounded(note.pitchSemitones(), 2));
          return json;
        });
  }

  /** Returns the error for a rejected input, with the input under the field {@code key}. */
  public static JsonObject rejection(String key, String input, String error) {
    JsonObject json = new JsonObject();
    json.addProperty(key, input);
    json.addProperty("error", error);
    return json;
  }

  public static <T> JsonArray array(List<T> items, Function<T, JsonElement> writer) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(writer.apply(item)));
    return array;
  }

  /** Returns a string field of a request body, with unpaired surrogates replaced. */
  public static Optional<String> text(JsonObject body, String field) {
    if (!body.has(field)) {
      return Optional.empty();
    } else if (body.get(field) instanceof JsonPrimitive value && value.isString()) {
      return Optional.of(new String(value.getAsString().getBytes(UTF_8), UTF_8));
    }
    throw new BadInputException(field + " must be a string.");
  }

  /** Rounds a number to a fixed count of decimals. */
  public static BigDecimal rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }
}
