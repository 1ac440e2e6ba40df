package org.earworm.webapp.search;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.earworm.audio.extract.LiveAnalysis;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.ApiJson;
import org.earworm.searcher.live.LiveSearch;

/** Speaks the live route's protocol for a {@link LiveSearch}: bytes in, JSON out. */
final class LiveMessages implements LiveSearch.LiveClient {
  private final RefreshingSearcher index;
  private final SearchParams params;
  private final LiveSearch search;
  private List<JsonObject> due = new ArrayList<>();

  /** Holds the first byte of a sample whose second is still to come. */
  private ByteBuffer rest = ByteBuffer.allocate(0);

  LiveMessages(RefreshingSearcher index, SearchParams params, int sampleRate) {
    this.index = index;
    this.params = params;
    search =
        new LiveSearch(
            sampleRate, params.instrument(), LiveAnalysis.TRACE_UPDATES_PER_SECOND, this);
  }

  boolean isFinished() {
    return search.isOver();
  }

  /** Appends 16-bit little-endian samples, and returns the messages that are due. */
  List<JsonObject> append(ByteBuffer chunk) {
    rest =
        ByteBuffer.allocate(rest.remaining() + chunk.remaining())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(rest)
            .put(chunk)
            .flip();
    float[] samples = new float[rest.remaining() / Short.BYTES];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = rest.getShort() / 0x1p15f;
    }
    return messagesOf(() -> search.append(samples));
  }

  /** Returns the final message, for when the client ends the stream. */
  List<JsonObject> end() {
    return messagesOf(search::end);
  }

  private List<JsonObject> messagesOf(Runnable step) {
    due = new ArrayList<>();
    step.run();
    return due;
  }

  @Override
  public SearchResults search(SearchQuery query) {
    return params.search(index, query);
  }

  @Override
  public void heard(double startSeconds, float[] pitches) {
    JsonArray rounded = new JsonArray();
    for (float semitones : pitches) {
      rounded.add(Float.isNaN(semitones) ? null : ApiJson.rounded(semitones, 2));
    }
    JsonObject message = new JsonObject();
    message.addProperty("type", "pitch");
    message.addProperty("startSeconds", startSeconds);
    message.add("pitches", rounded);
    due.add(message);
  }

  @Override
  public void found(LiveSearch.LiveResults found) {
    JsonObject message = params.page("live", found.millis(), found.results());
    message.addProperty("type", found.ending().isPresent() ? "final" : "interim");
    message.addProperty("seconds", ApiJson.rounded(found.seconds(), 2));
    found
        .ending()
        .ifPresent(ending -> message.addProperty("reason", ending.name().toLowerCase(Locale.ROOT)));
    due.add(message);
  }
}
