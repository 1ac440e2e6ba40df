package org.earworm.webapp.browse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.searcher.catalog.SongIdList;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.json.ApiJson;
import org.earworm.searcher.json.SongJson;
import org.earworm.symbolic.score.SongFields;
import org.earworm.webapp.browse.CatalogTable.CatalogEntry;
import org.earworm.webapp.browse.CatalogTable.FacetValue;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;
import org.jspecify.annotations.Nullable;

/** The routes that list songs, and the values by which they can be grouped. */
public final class BrowseRoutes {
  /** OpenSearch shows changes without a new searcher, so a table also expires. */
  private static final Duration MAX_AGE = Duration.ofMinutes(1);

  private record CachedTable(SearchEngine searcher, long nanos, CatalogTable table) {}

  private final RefreshingSearcher index;
  private final ConcurrencyLimiter limiter;
  private final SongJson details;
  private @Nullable CachedTable cached;

  public BrowseRoutes(RefreshingSearcher index, ConcurrencyLimiter limiter, SongJson details) {
    this.index = index;
    this.limiter = limiter;
    this.details = details;
  }

  public List<Route> routes() {
    return List.of(route("/api/v1/songs", this::songs), route("/api/v1/facets", this::facets));
  }

  private Route route(String path, BiFunction<SearchEngine, RouteRequest, JsonObject> handler) {
    return new Route(
        "GET",
        path,
        Route.AccessLevel.QUEUED,
        request ->
            limiter.run(
                () -> RouteResponse.json(index.use(searcher -> handler.apply(searcher, request)))));
  }

  private synchronized CatalogTable table(SearchEngine searcher) {
    if (cached == null
        || !cached.searcher.equals(searcher)
        || System.nanoTime() - cached.nanos > MAX_AGE.toNanos()) {
      cached = new CachedTable(searcher, System.nanoTime(), new CatalogTable(searcher));
    }
    return cached.table;
  }

  private JsonObject songs(SearchEngine searcher, RouteRequest request) {
    Optional<String> words = request.parameter("q");
    SearchEngine filtered = searcher.where(request.parameters("filter"));
    List<String> ids;
    int total;
    if (Stream.of("sort", "by", "from").allMatch(name -> request.parameter(name).isEmpty())) {
      SongIdList songs = filtered.ids(words);
      ids = songs.page(offset(request), top(request));
      total = songs.size();
    } else {
      List<CatalogEntry> songs =
          table(searcher).songs(selection(filtered, request), order(request));
      ids = page(songs, request).stream().map(CatalogEntry::id).toList();
      total = songs.size();
    }
    JsonObject page = new JsonObject();
    page.add(
        "songs",
        ApiJson.array(searcher.songs(ids).toList(), song -> details.song(song.metadata())));
    page.addProperty("total", total);
    return page;
  }

  private static String order(RouteRequest request) {
    String order = request.parameter("sort").orElse("title");
    if (!CatalogTable.ORDERS.contains(order)) {
      throw new HttpProblem(400, "sort must be title, artist or source.");
    }
    return order;
  }

  private static Predicate<CatalogEntry> selection(SearchEngine filtered, RouteRequest request) {
    String from = CatalogTable.key(request.parameter("from").orElse(""));
    Predicate<CatalogEntry> test = entry -> entry.titleKey().compareTo(from) >= 0;
    if (request.parameter("by").isPresent()) {
      test =
          test.and(
              CatalogTable.having(
                  SongFields.nameOf(request.parameter("by").get()),
                  request.parameter("value").orElse("")));
    }
    if (request.parameter("q").isPresent() || !request.parameters("filter").isEmpty()) {
      Set<String> found =
          Set.copyOf(filtered.ids(request.parameter("q")).page(0, CatalogTable.MAX_SONGS));
      test = test.and(entry -> found.contains(entry.id()));
    }
    return test;
  }

  private JsonObject facets(SearchEngine searcher, RouteRequest request) {
    CatalogTable table = table(searcher);
    String from = CatalogTable.key(request.parameter("from").orElse(""));
    List<FacetValue> values =
        table.facet(SongFields.nameOf(request.parameter("by").orElse(""))).stream()
            .dropWhile(value -> CatalogTable.key(value.value()).compareTo(from) < 0)
            .toList();
    JsonObject page = new JsonObject();
    page.add("names", ApiJson.array(table.names(), JsonPrimitive::new));
    page.add(
        "values",
        ApiJson.array(
            page(values, request),
            value -> {
              JsonObject json = new JsonObject();
              json.addProperty("value", value.value());
              json.addProperty("count", value.count());
              return json;
            }));
    page.addProperty("total", values.size());
    page.addProperty("partial", searcher.songCount() > CatalogTable.MAX_SONGS);
    return page;
  }

  private static <T> List<T> page(List<T> items, RouteRequest request) {
    return items.stream().skip(offset(request)).limit(top(request)).toList();
  }

  private static int offset(RouteRequest request) {
    return request.number("offset", 0, 0, 999_999_999);
  }

  private static int top(RouteRequest request) {
    return request.number("top", 10, 1, 100);
  }
}
