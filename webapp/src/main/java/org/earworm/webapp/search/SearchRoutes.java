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
import org.earworm.searcher.Query;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.guard.Throttle;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;

/** Searching and transcribing. */
public record SearchRoutes(LiveIndex index, Gate gate, Throttle throttle, Quotas quotas) {
  private static final Map<String, Function<String, Query>> TYPED =
      Map.of("notes", Query::notes, "parsons", Query::parsons, "taps", Query::taps);

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/api/v1/search", Route.Access.QUEUED, this::searchTyped),
        new Route("POST", "/api/v1/search", Route.Access.QUEUED, this::searchFile),
        new Route("POST", "/api/v1/transcribe", Route.Access.QUEUED, this::transcribe),
        new Route("GET", "/api/v1/live", Route.Access.METERED, this::listen));
  }

  private Reply searchTyped(Exchange exchange) throws IOException {
    Wish wish = Wish.of(exchange);
    List<String> kinds =
        TYPED.keySet().stream().filter(kind -> exchange.parameter(kind).isPresent()).toList();
    if (kinds.size() > 1 || (kinds.isEmpty() && wish.words().isEmpty())) {
      throw new Problem(400, "Give one of notes, parsons and taps, or q, or both.");
    }
    String kind = kinds.isEmpty() ? "q" : kinds.get(0);
    String text = exchange.parameter(kind).orElseThrow();
    return gate.work(
        () -> search(text, wish, () -> TYPED.getOrDefault(kind, Query::text).apply(text)));
  }

  private Reply searchFile(Exchange exchange) throws IOException {
    Wish wish = Wish.of(exchange);
    return withBody(
        exchange,
        file ->
            search("file", wish, () -> Query.file(file, wish.instrument(), quotas.querySeconds())));
  }

  private Reply search(String label, Wish wish, IOSupplier<Query> query) throws IOException {
    long start = System.nanoTime();
    return Reply.json(wish.page(label, start, wish.search(index, query.get())));
  }

  private Reply transcribe(Exchange exchange) throws IOException {
    Instrument hint = Wish.of(exchange).instrument();
    return withBody(
        exchange,
        file -> {
          JsonObject answer = new JsonObject();
          answer.add(
              "notes",
              Json.notes(
                  Transcriber.transcribe(AudioFiles.read(file, quotas.querySeconds()), hint)
                      .notes()));
          return Reply.json(answer);
        });
  }

  private Reply withBody(Exchange exchange, IOFunction<Path, Reply> work) throws IOException {
    return exchange.withBody(quotas.queryMegabytes(), file -> gate.work(() -> work.apply(file)));
  }

  private Reply listen(Exchange exchange) {
    exchange.requireOwnSite();
    if (!exchange.header("Upgrade").equalsIgnoreCase("websocket")) {
      throw new Problem(426, "Open this address as a WebSocket.").with("Upgrade", "websocket");
    }
    LiveSearch search =
        new LiveSearch(index, Wish.of(exchange), exchange.number("rate", 0, 8_000, 192_000));
    LiveSocket socket = new LiveSocket(search, gate, throttle.stream(exchange.client()));
    boolean opened = false;
    try {
      opened = exchange.upgrade(socket);
    } finally {
      if (!opened) {
        socket.release();
      }
    }
    if (!opened) {
      throw new Problem(400, "The WebSocket handshake is malformed.");
    }
    return Reply.UPGRADED;
  }
}
