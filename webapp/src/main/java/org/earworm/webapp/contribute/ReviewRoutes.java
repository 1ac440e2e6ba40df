package org.earworm.webapp.contribute;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.contributions.store.Contribution;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.BadInputException;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.ApiJson;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.text.TextNormalizer;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The admin routes that list, play, approve and reject contributions. */
record ReviewRoutes(ContributionService contributionService) {
  private static final String PATH = "/api/v1/admin/contributions";
  private static final int ROWS_SEARCHED = 10;

  List<Route> routes() {
    return List.of(
        new Route("GET", PATH, Route.AccessLevel.ADMIN, this::list),
        new Route(
            "GET",
            PATH + "/{id}/audio",
            Route.AccessLevel.ADMIN,
            request -> contributionService.audio(requestedContribution(request))),
        new Route("PATCH", PATH + "/{id}", Route.AccessLevel.ADMIN, this::review));
  }

  private Contribution requestedContribution(RouteRequest request) {
    return contributionService.find(request.pathParameter(), any -> true);
  }

  private static Contribution.ReviewState parseState(String name, String allowed) {
    if (!name.matches(allowed)) {
      throw new HttpProblem(400, "state must be " + allowed.replace("|", " or ") + ".");
    }
    return Contribution.ReviewState.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private RouteResponse list(RouteRequest request) throws IOException {
    Contribution.ReviewState state =
        parseState(request.parameter("state").orElse("pending"), "pending|approved|rejected");
    JsonArray rows = new JsonArray();
    for (Contribution contribution :
        contributionService.contributions.inState(
            state,
            request.number("offset", 0, 0, 999_999_999),
            request.number("top", 10, 1, 100))) {
      JsonObject row = ContributionService.json(contribution);
      row.addProperty("contributor", contribution.owner().name());
      if (state == Contribution.ReviewState.PENDING) {
        addAgreement(contribution, row);
      }
      rows.add(row);
    }
    JsonObject page = new JsonObject();
    page.add("contributions", rows);
    page.addProperty("total", contributionService.contributions.countIn(state));
    return RouteResponse.json(page);
  }

  /**
   * Searches with a pending recording, and adds its agreement: the confidence in the song that it
   * claims to be.
   */
  private void addAgreement(Contribution pending, JsonObject row) throws IOException {
    SearchQuery query;
    try {
      query =
          contributionService.limiter.run(
              () ->
                  SearchQuery.file(
                      contributionService.contributions.file(pending.id()),
                      Instrument.ANY,
                      Recording.MAX_SECONDS));
    } catch (NoSuchFileException | BadInputException deletedMeanwhile) {
      return;
    }
    SearchResults result =
        contributionService.limiter.run(
            () ->
                contributionService.index.use(
                    searcher -> searcher.search(query, new SearchOptions(ROWS_SEARCHED))));
    Set<String> claimedIds =
        contributionService.index.use(searcher -> claimedIds(pending.subject(), searcher));
    if (!claimedIds.isEmpty()) {
      double confidence =
          result.rows().stream()
              .map(ResultRow::ranked)
              .filter(
                  ranked ->
                      ranked
                          .group()
                          .all()
                          .anyMatch(version -> claimedIds.contains(version.song().metadata().id())))
              .mapToDouble(RankedSong::confidence)
              .max()
              .orElse(0);
      row.addProperty("agreement", ApiJson.rounded(confidence, 4));
    }
    result.rows().stream()
        .limit(1)
        .filter(match -> match.verdict().isLikely())
        .forEach(match -> row.addProperty("soundsLike", match.song().label().title()));
  }

  /** Returns the id of the song that a contribution names, or else of the songs with its title. */
  private static Set<String> claimedIds(
      Contribution.ContributedSong subject, SearchEngine searcher) {
    String title = TextNormalizer.joined(subject.names().title());
    Stream<StoredSong> songs =
        searcher
            .song(subject.songId())
            .map(Stream::of)
            .orElseGet(() -> songsTitled(title, subject, searcher));
    return songs.map(song -> song.metadata().id()).collect(Collectors.toSet());
  }

  private static Stream<StoredSong> songsTitled(
      String title, Contribution.ContributedSong subject, SearchEngine searcher) {
    try {
      return searcher
          .songs(searcher.ids(Optional.of(subject.names().title())).page(0, 100))
          .filter(song -> TextNormalizer.joined(song.metadata().label().title()).equals(title));
    } catch (BadInputException noWords) {
      return Stream.empty();
    }
  }

  private RouteResponse review(RouteRequest request) throws IOException {
    Contribution original = requestedContribution(request);
    JsonObject body = request.jsonBody();
    if (parseState(ApiJson.text(body, "state").orElse(""), "approved|rejected")
        == Contribution.ReviewState.REJECTED) {
      contributionService.contributions.reject(
          original.id(), TitleAndArtist.oneLine(ApiJson.text(body, "reason").orElse("")));
      contributionService.publisher.withdraw(List.of(original));
    } else if (original.state() == Contribution.ReviewState.REJECTED) {
      throw new HttpProblem(409, "This contribution was rejected, and its recording is gone.");
    } else {
      contributionService.contributions.approve(
          original.id(), applyCorrections(original.subject(), body));
      contributionService.publisher.publishChanges();
    }
    return RouteResponse.json(ContributionService.json(requestedContribution(request)));
  }

  /**
   * Applies the admin's corrections. Changing the title or artist unlinks the contribution from its
   * catalog song.
   */
  private static Contribution.ContributedSong applyCorrections(
      Contribution.ContributedSong original, JsonObject body) {
    TitleAndArtist names =
        new TitleAndArtist(
            ApiJson.text(body, "title").orElse(original.names().title()),
            ApiJson.text(body, "artist").orElse(original.names().artist()));
    if (!Contribution.ContributedSong.isTitle(names.title())) {
      throw new HttpProblem(400, "The title cannot be empty.");
    }
    return names.equals(original.names()) ? original : new Contribution.ContributedSong("", names);
  }
}
