package org.earworm.webapp.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import org.earworm.indexer.midi.MidiWriter;
import org.earworm.searcher.Tune;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;

/** The songs of the catalog. */
public record SongRoutes(LiveIndex index, Gate gate) {
  private static final int PIANO = 0;

  public List<Route> routes() {
    return List.of(
        new Route(
            "GET",
            "/api/v1/songs",
            Route.Access.QUEUED,
            exchange -> gate.work(() -> list(exchange))),
        new Route("GET", "/api/v1/songs/{id}", Route.Access.METERED, this::withNotes),
        new Route("GET", "/api/v1/songs/{id}/midi", Route.Access.METERED, this::asMidi),
        new Route("GET", "/api/v1/songs/{id}/similar", Route.Access.QUEUED, this::similar));
  }

  /** The refusal of an id that the index lacks. */
  public static Problem unknownSong() {
    return new Problem(404, "There is no song with this id.");
  }

  private Tune song(Exchange exchange) {
    return index
        .use(searcher -> searcher.song(exchange.name()))
        .orElseThrow(SongRoutes::unknownSong);
  }

  private Reply list(Exchange exchange) {
    int offset = exchange.number("offset", 0, 0, 999_999_999);
    int top = exchange.number("top", 10, 1, 100);
    Optional<String> words = exchange.parameter("q");
    return index.use(
        searcher -> {
          List<Tune> all = words.map(searcher::songs).orElseGet(searcher::songs);
          JsonObject page = new JsonObject();
          page.add(
              "songs",
              Json.array(
                  all.subList(Math.min(offset, all.size()), Math.min(offset + top, all.size())),
                  Json::song));
          page.addProperty("total", all.size());
          return Reply.json(page);
        });
  }

  private Reply withNotes(Exchange exchange) {
    Tune song = song(exchange);
    JsonObject answer = Json.song(song);
    answer.add("notes", Json.notes(song.melody().notes()));
    return Reply.json(answer);
  }

  private Reply asMidi(Exchange exchange) throws IOException {
    Tune song = song(exchange);
    String name =
        URLEncoder.encode(song.title().replaceAll("[/\\\\*]", " "), UTF_8).replace("+", "%20");
    return Reply.of("audio/midi", MidiWriter.bytes(song.melody(), PIANO))
        .with(
            "Content-Disposition",
            "attachment; filename=\"" + song.id() + ".mid\"; filename*=UTF-8''" + name + ".mid");
  }

  private Reply similar(Exchange exchange) throws IOException {
    Tune song = song(exchange);
    Wish wish = Wish.of(exchange);
    return gate.work(
        () ->
            Reply.json(
                wish.page(
                    song.id(),
                    System.nanoTime(),
                    index.use(
                        searcher -> searcher.similar(song, wish.depth(), index.timeLimit())))));
  }
}
