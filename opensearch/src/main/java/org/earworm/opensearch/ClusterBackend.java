package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.earworm.files.FileErrors;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.ParallelRanges;
import org.earworm.index.store.SearchBackend;
import org.earworm.index.store.SearchBackend.CandidateRequest;
import org.earworm.index.store.SearchBackend.TextHit;
import org.earworm.index.store.SearchBackend.TextHits;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.IndexedMelody;

/**
 * Searches an index in OpenSearch, and sees each change as it is made. The cluster selects the
 * candidates and returns their notes, and only their count is cached here. A candidate is a song
 * with all of its lines.
 */
final class ClusterBackend implements SearchBackend {
  // Scores without diagonals are less selective, so more candidates are needed than when embedded.
  private static final int MIN_CANDIDATES = 6000;
  private static final int SONGS_PER_CANDIDATE = 32;

  /** More candidates than this would take seconds to transfer. */
  private static final int MAX_CANDIDATES = 30_000;

  private static final List<Object> BEST_FIRST = List.of("_score", IndexFormat.TIE_BREAK);
  private static final List<Object> NEWEST_FIRST =
      List.of(Map.of(ClusterSchema.ADDED, "desc"), IndexFormat.TIE_BREAK);

  /** How long a count of the songs serves. It only sets the effort of a search. */
  private static final long COUNT_NANOS = Duration.ofSeconds(30).toNanos();

  /** Even when a search's time is up, it needs some for fetching its best songs. */
  private static final Duration MIN_REQUEST_TIME = Duration.ofSeconds(1);

  /** What the views of one back end know of the cluster. */
  private static final class SharedState {
    final ClusterIndex opened;

    /** The index that the alias was last seen to point to. A rebuild or an upgrade changes it. */
    volatile ClusterIndex latest;

    volatile int songs = -1;
    volatile long countedNanos;

    SharedState(ClusterIndex opened) {
      this.opened = opened;
      latest = opened;
    }
  }

  private final SearchRequests searches;
  private final SharedState state;

  /**
   * Connects to the index behind a client's alias.
   *
   * @throws BadInputException if the cluster has no such index, or it is from a later release
   */
  ClusterBackend(ClusterClient client) throws IOException {
    this(new SearchRequests(client), new SharedState(ClusterSchema.require(client)));
  }

  private ClusterBackend(SearchRequests searches, SharedState state) {
    this.searches = searches;
    this.state = state;
  }

  @Override
  public SearchBackend until(Deadline deadline) {
    Supplier<Duration> timeLimit =
        () ->
            Collections.min(
                List.of(
                    ClusterClient.MAX_READ_TIME,
                    Collections.max(List.of(MIN_REQUEST_TIME, deadline.remaining()))));
    return new ClusterBackend(new SearchRequests(searches.client(), timeLimit), state);
  }

  @Override
  public void candidates(
      CandidateRequest candidateRequest,
      Deadline deadline,
      Consumer<List<IndexedMelody>> consumer) {
    int limit = candidateRequest.count();
    boolean alignAll =
        approximateLines() <= limit
            || (candidateRequest.words().isPresent() && count(candidateRequest.words()) <= limit);
    Map<String, Object> request =
        linesRequest(
            QueryDsl.songs(
                List.of(),
                clauses(candidateRequest.words()),
                alignAll ? List.of() : QueryDsl.ngramClauses(candidateRequest.ngramQuery().get())));
    request.put("sort", alignAll ? IndexFormat.TIE_BREAK : BEST_FIRST);
    // Reserve a third of the time for aligning the candidates that the cluster has found by then.
    request.put("timeout", Math.max(1, deadline.remaining().toMillis() * 2 / 3) + "ms");
    // The count may be out of date, so it does not limit a search that aligns every song.
    forEachPage(
        request,
        alignAll ? Integer.MAX_VALUE : limit,
        page -> {
          ParallelRanges.inOrder(
              page.hits().size(),
              deadline,
              (from, to) ->
                  consumer.accept(
                      page.hits().subList(from, to).stream()
                          .flatMap(hit -> ClusterSchema.lines(hit).stream())
                          .toList()));
          if (page.timedOut()) {
            deadline.cutShort();
          }
          return page.hits().size() == SearchRequests.MAX_PAGE_SIZE && !deadline.shouldStop();
        });
  }

  @Override
  public TextHits find(Optional<Query> words, int offset, int count) {
    int total = count(words);
    Map<String, Object> request =
        linesRequest(QueryDsl.songs(clauses(words), List.of(), List.of()));
    request.put("sort", words.isPresent() ? BEST_FIRST : NEWEST_FIRST);
    List<TextHit> songs = new ArrayList<>();
    if (count > 0 && offset < total) {
      skip(offset, request);
      forEachPage(
          request,
          count,
          page -> {
            for (JsonObject hit : requireComplete(page).hits()) {
              songs.add(
                  new TextHit(
                      ClusterSchema.lines(hit).get(0),
                      words.isPresent() ? hit.get("_score").getAsFloat() : 0));
            }
            return true;
          });
    }
    return new TextHits(songs, total);
  }

  /** Sets a request's {@code search_after} to skip this many hits, without fetching their notes. */
  private void skip(int hits, Map<String, Object> request) {
    Map<String, Object> withoutLines = new HashMap<>(request);
    withoutLines.remove("docvalue_fields");
    forEachPage(
        withoutLines,
        hits,
        page -> {
          requireComplete(page).hits().forEach(hit -> request.put("search_after", hit.get("sort")));
          return true;
        });
  }

  private int count(Optional<Query> words) {
    Object query = QueryDsl.songs(List.of(), clauses(words), List.of());
    try {
      return requireComplete(
              searches.fetchPage(Map.of("query", query, "size", 0, "track_total_hits", true)))
          .total();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<StoredSong> songs(Collection<String> ids) {
    Map<String, StoredSong> songsById = new HashMap<>();
    List<String> allIds = List.copyOf(ids);
    for (int from = 0; from < allIds.size(); from += SearchRequests.MAX_PAGE_SIZE) {
      List<String> batch =
          allIds.subList(from, Math.min(allIds.size(), from + SearchRequests.MAX_PAGE_SIZE));
      forEachPage(
          Map.of(
              "query",
                  QueryDsl.songs(
                      List.of(),
                      List.of(Map.of("terms", Map.of(IndexFormat.ID, batch))),
                      List.of()),
              "sort", IndexFormat.TIE_BREAK,
              "_source", Map.of("excludes", IndexFormat.LYRICS),
              "docvalue_fields", List.of(IndexFormat.LINE)),
          batch.size(),
          page -> {
            for (JsonObject hit : requireComplete(page).hits()) {
              StoredSong song =
                  StoredSong.of(ClusterSchema.storedFields(hit), ClusterSchema.lines(hit));
              songsById.put(song.metadata().id(), song);
            }
            return true;
          });
    }
    return allIds.stream().flatMap(id -> Stream.ofNullable(songsById.get(id))).toList();
  }

  @Override
  public String lyrics(String id) {
    StringBuilder lyrics = new StringBuilder();
    Object query =
        QueryDsl.songs(List.of(), List.of(Map.of("term", Map.of(IndexFormat.ID, id))), List.of());
    forEachPage(
        Map.of("query", query, "sort", IndexFormat.TIE_BREAK),
        1,
        page -> {
          requireComplete(page)
              .hits()
              .forEach(
                  hit -> lyrics.append(ClusterSchema.storedFields(hit).apply(IndexFormat.LYRICS)));
          return false;
        });
    return lyrics.toString();
  }

  private static List<Object> clauses(Optional<Query> words) {
    return words.map(QueryDsl::of).stream().toList();
  }

  /**
   * Returns a request for the lines' doc values only, so the cluster need not load stored fields.
   */
  private static Map<String, Object> linesRequest(Object query) {
    return new HashMap<>(
        Map.of(
            "query",
            query,
            "stored_fields",
            "_none_",
            "docvalue_fields",
            List.of(IndexFormat.LINE),
            "track_total_hits",
            false));
  }

  /** Rejects a page that timed out. A cluster may impose its own timeout on any request. */
  private static SearchRequests.ResultPage requireComplete(SearchRequests.ResultPage page)
      throws ClusterException {
    if (page.timedOut()) {
      throw new ClusterException("The answer would be incomplete: OpenSearch timed out.");
    }
    return page;
  }

  private void forEachPage(
      Map<String, Object> request, long count, SearchRequests.PageConsumer consumer) {
    try {
      searches.forEachPage(
          request, count, SearchRequests.MAX_PAGE_SIZE, page -> consumer.accept(checkFormat(page)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Checks the format version if the hits come from a new index. A later release may have moved the
   * alias to an index that this build cannot decode.
   */
  private SearchRequests.ResultPage checkFormat(SearchRequests.ResultPage page) throws IOException {
    if (!page.hits().isEmpty()
        && !page.hits().get(0).get("_index").getAsString().equals(state.latest.name())) {
      try {
        state.latest = ClusterSchema.require(searches.client());
        state.countedNanos = System.nanoTime() - COUNT_NANOS;
      } catch (BadInputException e) {
        // This is not the client's error, so a server must respond with 503 rather than 400.
        throw new ClusterException(FileErrors.explain(e));
      }
    }
    return page;
  }

  @Override
  public int approximateLines() {
    int songs = state.songs;
    if (songs < 0 || System.nanoTime() - state.countedNanos > COUNT_NANOS) {
      songs = count(Optional.empty());
      state.countedNanos = System.nanoTime();
      state.songs = songs;
    }
    return songs;
  }

  @Override
  public int songCount() {
    return approximateLines();
  }

  @Override
  public int defaultCandidates() {
    // This comes before a search's time starts, so an old count must not hold it up.
    int songs =
        state.songs >= 0
            ? state.songs
            : until(new Deadline(ClusterClient.OPEN_TIMEOUT)).approximateLines();
    return Math.max(MIN_CANDIDATES, Math.min(MAX_CANDIDATES, songs / SONGS_PER_CANDIDATE));
  }

  /**
   * Returns whether the alias still points to the index that was opened. Updates are visible
   * without reopening, but a rebuild may change the format.
   */
  @Override
  public boolean isCurrent() throws IOException {
    return ClusterSchema.forSearching(searches.client()).equals(Optional.of(state.opened));
  }

  @Override
  public void close() {}
}
