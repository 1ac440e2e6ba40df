package org.earworm.webapp.json;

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
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.extract.UnusableRecordingException;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Match;
import org.earworm.searcher.Tune;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.vocal.MelodySelection;

/** Converts songs, matches and notes to JSON. The field names are part of the public API. */
public final class ApiJson {
  private ApiJson() {}

  /** Returns the results of a search. */
  public static JsonObject search(
      String query, double millis, Answer answer, boolean withPassages) {
    JsonObject json = new JsonObject();
    json.addProperty("query", query);
    json.addProperty("millis", rounded(millis, 1));
    json.add("results", array(answer.matches(), match -> match(match, withPassages)));
    json.addProperty("severalFit", answer.severalFit());
    json.addProperty("cutShort", answer.cutShort());
    return json;
  }

  /** Adds what is wrong with a recording to the results of its search. */
  public static void addProblem(JsonObject results, RecordingProblem problem) {
    results.addProperty("problem", problem.label());
    results.addProperty("advice", problem.advice());
  }

  /** Adds what is wrong with a recording to an error, if that is the error's cause. */
  public static void addProblemOf(JsonObject error, Exception cause) {
    if (cause instanceof UnusableRecordingException unusable) {
      error.addProperty("problem", unusable.problem().label());
    }
  }

  private static JsonObject match(Match match, boolean withPassage) {
    JsonObject result =
        metadata(match.id(), match.source(), match.title(), match.artist(), match.link());
    result.addProperty("score", rounded(match.score(), 3));
    result.addProperty("confidence", rounded(match.confidence(), 4));
    result.addProperty("verdict", match.verdict().label());
    result.addProperty("startSeconds", rounded(match.startSeconds(), 3));
    result.addProperty("endSeconds", rounded(match.endSeconds(), 3));
    result.add("versions", array(match.versions(), JsonPrimitive::new));
    if (withPassage) {
      JsonObject passage = new JsonObject();
      passage.add("song", notes(match.passage().song()));
      passage.add("query", notes(match.passage().query()));
      result.add("passage", passage);
    }
    return result;
  }

  /** Returns a song's metadata, without its notes. */
  public static JsonObject song(Tune song) {
    return metadata(song.id(), song.source(), song.title(), song.artist(), song.link());
  }

  static JsonObject metadata(String id, String source, String title, String artist, String link) {
    JsonObject json = new JsonObject();
    json.addProperty("id", id);
    json.addProperty("source", source);
    json.addProperty("title", title);
    json.addProperty("artist", artist);
    json.addProperty("link", link);
    return json;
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
