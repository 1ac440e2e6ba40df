package org.earworm.webapp.search;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.QueryLength;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.ApiJson;
import org.earworm.searcher.json.SongJson;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The routes that return a song, its other versions, and similar songs. */
public record SongRoutes(RefreshingSearcher index, ConcurrencyLimiter limiter, SongJson details) {

  private static final int MAX_ROWS_WITH_THE_OPENING = 20;

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/api/v1/songs/{id}", Route.AccessLevel.METERED, this::withNotes),
        new Route(
            "GET",
            "/api/v1/songs/{id}/versions",
            Route.AccessLevel.QUEUED,
            request -> limiter.run(() -> versions(request))),
        new Route("GET", "/api/v1/songs/{id}/similar", Route.AccessLevel.QUEUED, this::similar));
  }

  /** Returns the 404 problem for an id that is not in the index. */
  public static HttpProblem unknownSong() {
    return new HttpProblem(404, "There is no song with this id.");
  }

  /** Returns a song's names and place, or throws the 404 problem. */
  public static SongMetadata metadata(RefreshingSearcher index, String id) {
    return stored(index, id).metadata();
  }

  static StoredSong stored(RefreshingSearcher index, String id) {
    return index.use(searcher -> searcher.song(id)).orElseThrow(SongRoutes::unknownSong);
  }

  private RouteResponse withNotes(RouteRequest request) {
    StoredSong song = stored(index, request.pathParameter());
    JsonObject json = details.song(song.metadata());
    json.add("notes", ApiJson.notes(song.melody().notes()));
    json.addProperty(
        "lyrics", index.<String>use(searcher -> searcher.lyrics(request.pathParameter())));
    return RouteResponse.json(json);
  }

  /** Versions are found as a search finds them: in the row that the song's opening gives it. */
  private RouteResponse versions(RouteRequest request) {
    String id = request.pathParameter();
    Melody melody = stored(index, id).melody();
    SearchOptions options = new SearchOptions(MAX_ROWS_WITH_THE_OPENING, index.timeLimit());
    List<ResultRow> rows =
        melody.size() < QueryLength.MIN_NOTES
            ? List.of()
            : index.use(
                searcher -> searcher.search(SearchEngine.openingOf(melody), options).rows());
    List<SongMetadata> versions =
        rows.stream()
            .map(
                row ->
                    row.ranked().group().all().map(version -> version.song().metadata()).toList())
            .filter(group -> group.stream().anyMatch(version -> version.id().equals(id)))
            .flatMap(List::stream)
            .filter(version -> !version.id().equals(id))
            .toList();
    JsonObject json = new JsonObject();
    json.add("songs", ApiJson.array(versions, details::song));
    json.addProperty("total", versions.size());
    return RouteResponse.json(json);
  }

  private RouteResponse similar(RouteRequest request) throws IOException {
    String id = request.pathParameter();
    Melody melody = stored(index, id).melody();
    SearchParams params = SearchParams.of(request, details);
    Function<SearchEngine, SearchResults> search =
        searcher -> searcher.where(params.filters()).similar(id, melody, params.options(index));
    return limiter.run(() -> params.respond(id, () -> index.use(search)));
  }
}
