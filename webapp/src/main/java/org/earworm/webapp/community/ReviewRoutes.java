package org.earworm.webapp.community;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.title.Words;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.Tune;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;
import org.earworm.webapp.vault.Contribution;

/** The admin's queue. */
record ReviewRoutes(Community community) {
  private static final String PATH = "/api/v1/admin/contributions";
  private static final int ROWS_SEARCHED = 10;

  List<Route> routes() {
    return List.of(
        new Route("GET", PATH, Route.Access.ADMIN, this::list),
        new Route(
            "GET",
            PATH + "/{id}/audio",
            Route.Access.ADMIN,
            exchange -> community.audio(named(exchange))),
        new Route("PATCH", PATH + "/{id}", Route.Access.ADMIN, this::decide));
  }

  private Contribution named(Exchange exchange) {
    return community.find(exchange.name(), any -> true);
  }

  private static Contribution.State state(String name, String allowed) {
    if (!name.matches(allowed)) {
      throw new Problem(400, "state must be " + allowed.replace("|", " or ") + ".");
    }
    return Contribution.State.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private Reply list(Exchange exchange) throws IOException {
    Contribution.State state =
        state(exchange.parameter("state").orElse("pending"), "pending|approved|rejected");
    JsonArray rows = new JsonArray();
    for (Contribution each :
        community.contributions.in(
            state,
            exchange.number("offset", 0, 0, 999_999_999),
            exchange.number("top", 10, 1, 100))) {
      JsonObject row = Community.json(each);
      row.addProperty("contributor", each.owner().name());
      if (state == Contribution.State.PENDING) {
        addAgreement(each, row);
      }
      rows.add(row);
    }
    JsonObject page = new JsonObject();
    page.add("contributions", rows);
    page.addProperty("total", community.contributions.countIn(state));
    return Reply.json(page);
  }

  /**
   * Searches by the recording. Its agreement is the confidence in the song that it claims to be.
   */
  private void addAgreement(Contribution waiting, JsonObject row) throws IOException {
    Query query;
    try {
      query =
          community.gate.work(
              () -> Query.file(community.contributions.file(waiting.id()), Instrument.ANY));
    } catch (NoSuchFileException | BadInputException deletedMeanwhile) {
      return;
    }
    List<Match> found =
        community.gate.work(
            () -> community.index.use(searcher -> searcher.search(query, ROWS_SEARCHED)));
    Set<String> references =
        community.index.use(searcher -> references(waiting.subject(), searcher));
    if (!references.isEmpty()) {
      double confidence =
          found.stream()
              .filter(
                  match ->
                      references.contains(match.source())
                          || !Collections.disjoint(references, match.versions()))
              .mapToDouble(Match::confidence)
              .max()
              .orElse(0);
      row.addProperty("agreement", Json.rounded(confidence, 4));
    }
    found.stream()
        .limit(1)
        .filter(match -> match.confidence() >= 0.5)
        .forEach(match -> row.addProperty("soundsLike", match.title()));
  }

  /** The sources of what the catalog has of a song. */
  private static Set<String> references(Contribution.Subject subject, MelodySearcher searcher) {
    String title = Words.joined(subject.names().title());
    Stream<Tune> songs =
        searcher
            .song(subject.song())
            .map(Stream::of)
            .orElseGet(() -> namesakes(title, subject, searcher));
    return songs.map(Tune::source).collect(Collectors.toSet());
  }

  private static Stream<Tune> namesakes(
      String title, Contribution.Subject subject, MelodySearcher searcher) {
    try {
      return searcher.songs(subject.names().title()).stream()
          .limit(100)
          .filter(song -> Words.joined(song.title()).equals(title));
    } catch (BadInputException noWords) {
      return Stream.empty();
    }
  }

  private Reply decide(Exchange exchange) throws IOException {
    Contribution old = named(exchange);
    JsonObject body = exchange.jsonBody();
    if (state(Json.text(body, "state").orElse(""), "approved|rejected")
        == Contribution.State.REJECTED) {
      community.contributions.reject(old.id(), Names.oneLine(Json.text(body, "reason").orElse("")));
      community.publisher.withdrawn(List.of(old));
    } else if (old.state() == Contribution.State.REJECTED) {
      throw new Problem(409, "This contribution was rejected, and its recording is gone.");
    } else {
      community.contributions.approve(old.id(), corrected(old.subject(), body));
      community.publisher.changed();
    }
    return Reply.json(Community.json(named(exchange)));
  }

  /** Under other names it is another song. */
  private static Contribution.Subject corrected(Contribution.Subject old, JsonObject body) {
    Names names =
        new Names(
            Json.text(body, "title").orElse(old.names().title()),
            Json.text(body, "artist").orElse(old.names().artist()));
    if (!Contribution.Subject.isTitle(names.title())) {
      throw new Problem(400, "The title cannot be empty.");
    }
    return names.equals(old.names()) ? old : new Contribution.Subject("", names);
  }
}
