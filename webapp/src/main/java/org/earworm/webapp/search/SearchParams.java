package org.earworm.webapp.search;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.InstrumentNames;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.SongJson;
import org.earworm.searcher.text.FieldFilter;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The parameters of a search request, other than the melody. */
record SearchParams(
    Optional<String> words,
    List<String> filters,
    Instrument instrument,
    int offset,
    int top,
    boolean passages,
    SongJson details) {
  static SearchParams of(RouteRequest request, SongJson details) {
    Optional<String> words = request.parameter("q");
    // Validate the text now, before the client uploads a recording for nothing.
    words.ifPresent(SearchQuery::text);
    FieldFilter.parse(request.parameters("filter"));
    return new SearchParams(
        words,
        request.parameters("filter"),
        InstrumentNames.parse(request.parameter("instrument").orElse("")),
        request.number("offset", 0, 0, 900),
        request.number("top", 10, 1, 100),
        request.flag("passages"),
        details);
  }

  /** Returns the matches up to the end of this page, plus one to tell whether more follow. */
  SearchResults search(RefreshingSearcher index, SearchQuery query) {
    SearchQuery narrowed = words.map(query::withText).orElse(query);
    return index.use(searcher -> searcher.where(filters).search(narrowed, options(index)));
  }

  SearchOptions options(RefreshingSearcher index) {
    return new SearchOptions(depth(), index.timeLimit());
  }

  private int depth() {
    return offset + top + 1;
  }

  /** Returns the requested page of the matches as JSON. */
  JsonObject page(String label, double millis, SearchResults results) {
    List<ResultRow> shown = results.rows().stream().skip(offset).limit(top).toList();
    JsonObject page =
        details.search(
            label, millis, results, shown, passages ? SongJson::addPassage : (row, json) -> {});
    page.addProperty("offset", offset);
    page.addProperty("more", results.rows().size() >= depth());
    return page;
  }

  /** Times a search, and returns the requested page of it. */
  RouteResponse respond(String label, IOSupplier<SearchResults> search) throws IOException {
    long startNanos = System.nanoTime();
    SearchResults results = search.get();
    return RouteResponse.json(page(label, (System.nanoTime() - startNanos) / 1e6, results));
  }
}
