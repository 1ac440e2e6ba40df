package org.earworm.webapp.search;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.StreamingPitchTracker;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Query;
import org.earworm.searcher.internal.DetailedAnswer;
import org.earworm.searcher.refresh.RefreshingSearcher;
import org.earworm.webapp.json.ApiJson;

/**
 * Repeats a search as a recording grows, until one song matches confidently. Searches are scheduled
 * by audio time and not by the clock, so the result does not depend on how fast the audio arrives.
 * Not thread-safe.
 */
final class LiveSearch {
  private final RefreshingSearcher index;
  private final SearchParams params;
  private final int sampleRate;
  private final StreamingPitchTracker pitch;
  private final LiveSearchState state;
  private byte[] audioBytes = new byte[0];
  private int byteCount;
  private int nextSearchSeconds = LiveSearchState.FIRST_SEARCH_SECONDS;

  private boolean finished;

  LiveSearch(RefreshingSearcher index, SearchParams params, int sampleRate) {
    this.index = index;
    this.params = params;
    this.sampleRate = sampleRate;
    pitch = new StreamingPitchTracker(sampleRate, params.instrument());
    state = new LiveSearchState(sampleRate, params.instrument());
  }

  boolean isFinished() {
    return finished;
  }

  /**
   * Appends 16-bit little-endian samples, and returns the pitch and result messages that are due.
   */
  List<JsonObject> append(ByteBuffer chunk) {
    int count =
        Math.min(
            chunk.remaining(), LiveSearchState.MAX_SECONDS * sampleRate * Short.BYTES - byteCount);
    audioBytes = ArrayUtil.grow(audioBytes, byteCount + count);
    chunk.get(audioBytes, byteCount, count);
    byteCount += count;
    List<JsonObject> messages = new ArrayList<>();
    if (pitch.isDue(seconds())) {
      messages.add(pitch());
    }
    for (; !finished && nextSearchSeconds <= seconds(); nextSearchSeconds++) {
      try {
        messages.add(
            search(
                nextSearchSeconds,
                nextSearchSeconds == LiveSearchState.MAX_SECONDS ? "limit" : ""));
      } catch (BadInputException noMelodyYet) {
        if (nextSearchSeconds == LiveSearchState.MAX_SECONDS) {
          throw noMelodyYet;
        }
      }
    }
    return messages;
  }

  /** Returns the final message, for when the client ends the stream. */
  JsonObject end() {
    return search(seconds(), "ended");
  }

  private double seconds() {
    int samples = byteCount / Short.BYTES;
    return samples / (double) sampleRate;
  }

  private JsonObject search(double seconds, String reasonToEnd) {
    long start = System.nanoTime();
    Recording soFar = new Recording(samples(0, seconds), sampleRate);
    Query query = state.query(soFar, !reasonToEnd.isEmpty());
    DetailedAnswer result = params.search(index, query);
    String reason = state.accept(result.answer()) && reasonToEnd.isEmpty() ? "sure" : reasonToEnd;
    finished = !reason.isEmpty();
    JsonObject message = params.page("live", start, query, result);
    message.addProperty("type", finished ? "final" : "interim");
    message.addProperty("seconds", ApiJson.rounded(seconds, 2));
    if (finished) {
      message.addProperty("reason", reason);
    }
    return message;
  }

  private JsonObject pitch() {
    JsonObject message = new JsonObject();
    message.addProperty("type", "pitch");
    message.addProperty("startSeconds", pitch.seconds());
    JsonArray pitches = new JsonArray();
    for (float semitones : pitch.next(from -> samples(from, seconds()))) {
      pitches.add(Float.isNaN(semitones) ? null : ApiJson.rounded(semitones, 2));
    }
    message.add("pitches", pitches);
    return message;
  }

  private float[] samples(double fromSeconds, double toSeconds) {
    ShortBuffer pcm =
        ByteBuffer.wrap(audioBytes, 0, byteCount).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    int from = (int) (fromSeconds * sampleRate);
    float[] samples =
        new float[Math.min(pcm.limit(), (int) Math.round(toSeconds * sampleRate)) - from];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = pcm.get(from + i) / 0x1p15f;
    }
    return samples;
  }
}
