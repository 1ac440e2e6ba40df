package org.earworm.webapp.search;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.Instrument;
import org.earworm.audio.Transcriber;
import org.earworm.audio.file.AudioFiles;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.json.ApiJson;
import org.earworm.searcher.json.SongJson;
import org.earworm.webapp.guard.ClientThrottle;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.PrivateLocations;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The routes for typed, file and live searches, and for transcription. */
public record SearchRoutes(
    RefreshingSearcher index,
    ConcurrencyLimiter limiter,
    ClientThrottle throttle,
    Quotas quotas,
    SongJson details,
    PrivateLocations locations) {
  private static final Map<String, Function<String, SearchQuery>> TYPED =
      Map.of(
          "notes", SearchQuery::notes, "parsons", SearchQuery::parsons, "taps", SearchQuery::taps);

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/api/v1/search", Route.AccessLevel.QUEUED, this::searchTyped),
        new Route("POST", "/api/v1/search", Route.AccessLevel.QUEUED, this::searchFile),
        new Route("POST", "/api/v1/transcribe", Route.AccessLevel.QUEUED, this::transcribe),
        new Route("GET", "/api/v1/live", Route.AccessLevel.METERED, this::openLiveSearch));
  }

  private RouteResponse searchTyped(RouteRequest request) throws IOException {
    SearchParams params = SearchParams.of(request, details);
    List<String> kinds =
        TYPED.keySet().stream().filter(kind -> request.parameter(kind).isPresent()).toList();
    if (kinds.size() > 1 || (kinds.isEmpty() && params.words().isEmpty())) {
      throw new HttpProblem(400, "Give one of notes, parsons and taps, or q, or both.");
    }
    String kind = kinds.isEmpty() ? "q" : kinds.get(0);
    String text = request.parameter(kind).orElseThrow();
    return limiter.run(
        () -> search(text, params, () -> TYPED.getOrDefault(kind, SearchQuery::text).apply(text)));
  }

  private RouteResponse searchFile(RouteRequest request) throws IOException {
    SearchParams params = SearchParams.of(request, details);
    return withBody(
        request,
        file ->
            search(
                "file",
                params,
                () -> SearchQuery.file(file, params.instrument(), quotas.querySeconds())));
  }

  private RouteResponse search(String label, SearchParams params, IOSupplier<SearchQuery> factory)
      throws IOException {
    return params.respond(label, () -> params.search(index, factory.get()));
  }

  private RouteResponse transcribe(RouteRequest request) throws IOException {
    Instrument instrument = SearchParams.of(request, details).instrument();
    return withBody(
        request,
        file -> {
          JsonObject json = new JsonObject();
          json.add(
              "notes",
              ApiJson.notes(
                  Transcriber.transcribe(AudioFiles.read(file, quotas.querySeconds()), instrument)
                      .notes()));
          return RouteResponse.json(json);
        });
  }

  private RouteResponse withBody(RouteRequest request, IOFunction<Path, RouteResponse> task)
      throws IOException {
    return request.withBody(quotas.queryMegabytes(), file -> limiter.run(() -> task.apply(file)));
  }

  private RouteResponse openLiveSearch(RouteRequest request) {
    request.requireAllowedOrigin();
    if (!request.header("Upgrade").equalsIgnoreCase("websocket")) {
      throw new HttpProblem(426, "Open this address as a WebSocket.").with("Upgrade", "websocket");
    }
    LiveMessages search =
        new LiveMessages(
            index, SearchParams.of(request, details), request.number("rate", 0, 8_000, 192_000));
    LiveSocket socket =
        new LiveSocket(search, limiter, locations, throttle.acquireStream(request.client()));
    boolean opened = false;
    try {
      opened = request.upgrade(socket);
    } finally {
      if (!opened) {
        socket.release();
      }
    }
    if (!opened) {
      throw new HttpProblem(400, "The WebSocket handshake is malformed.");
    }
    return RouteResponse.UPGRADED;
  }
}
