package org.earworm.searcher.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.earworm.indexer.file.ClusterException;
import org.earworm.indexer.opensearch.Client;
import org.earworm.indexer.opensearch.Schema;
import org.earworm.indexer.opensearch.Searches;
import org.earworm.indexer.store.Format;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.pack.Line;
import org.earworm.searcher.backend.Backend;
import org.earworm.searcher.backend.Cores;
import org.earworm.searcher.backend.Deadline;

/**
 * An index in OpenSearch, as it is at each moment. The cluster picks candidates and sends their
 * notes, and nothing is kept here. A candidate is a song with all its lines.
 */
public final class ClusterBackend implements Backend {
  // Votes without diagonals tell less, so the list is deeper than the embedded one.
  private static final int MIN_CANDIDATES = 6000;
  private static final int SONGS_PER_CANDIDATE = 32;

  /** More than this would take seconds to send. */
  private static final int MAX_CANDIDATES = 30_000;

  private static final List<Object> BEST_FIRST = List.of("_score", Format.TIE_BREAK);
  private static final List<Object> NEWEST_FIRST =
      List.of(Map.of(Schema.ADDED, "desc"), Format.TIE_BREAK);

  private final Searches searches;
  private final String index;

  /**
   * Connects.
   *
   * @throws BadInputException if the cluster has no such index, or it is of an unknown format
   */
  public ClusterBackend(Client client) throws IOException {
    index = Schema.require(client);
    searches = new Searches(client);
  }

  @Override
  public void candidates(Wanted wanted, Deadline deadline, Consumer<List<Line>> taker) {
    boolean all = count(wanted.words()) <= wanted.count();
    Map<String, Object> request =
        lines(
            Dsl.songs(
                List.of(),
                clauses(wanted.words()),
                all ? List.of() : Dsl.voters(wanted.ballot().get())));
    request.put("sort", all ? Format.TIE_BREAK : BEST_FIRST);
    // A third of the time is kept for aligning what the cluster has found by then.
    request.put("timeout", Math.max(1, deadline.left().toMillis() * 2 / 3) + "ms");
    pages(
        request,
        wanted.count(),
        page -> {
          Cores.inOrder(
              page.hits().size(),
              deadline,
              (from, to) ->
                  taker.accept(
                      page.hits().subList(from, to).stream()
                          .flatMap(hit -> Schema.lines(hit).stream())
                          .toList()));
          if (page.timedOut()) {
            deadline.cutShort();
          }
          return page.hits().size() == Searches.MAX_PAGE && !deadline.stopsWork();
        });
  }

  @Override
  public Found find(Optional<Query> words, int offset, int count) {
    int total = count(words);
    Map<String, Object> request = lines(Dsl.songs(clauses(words), List.of(), List.of()));
    request.put("sort", words.isPresent() ? BEST_FIRST : NEWEST_FIRST);
    List<Scored> songs = new ArrayList<>();
    if (count > 0 && offset < total) {
      skip(offset, request);
      pages(
          request,
          count,
          page -> {
            for (JsonObject hit : whole(page).hits()) {
              songs.add(
                  new Scored(
                      Schema.lines(hit).get(0),
                      words.isPresent() ? hit.get("_score").getAsFloat() : 0));
            }
            return true;
          });
    }
    return new Found(songs, total);
  }

  /** Makes a request start after so many hits, whose notes are not sent. */
  private void skip(int hits, Map<String, Object> request) {
    Map<String, Object> bare = new HashMap<>(request);
    bare.remove("docvalue_fields");
    pages(
        bare,
        hits,
        page -> {
          whole(page).hits().forEach(hit -> request.put("search_after", hit.get("sort")));
          return true;
        });
  }

  private int count(Optional<Query> words) {
    Object query = Dsl.songs(List.of(), clauses(words), List.of());
    try {
      return whole(searches.one(Map.of("query", query, "size", 0, "track_total_hits", true)))
          .total();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<StoredSong> songs(Collection<String> ids) {
    Map<String, StoredSong> found = new HashMap<>();
    List<String> all = List.copyOf(ids);
    for (int from = 0; from < all.size(); from += Searches.MAX_PAGE) {
      List<String> some = all.subList(from, Math.min(all.size(), from + Searches.MAX_PAGE));
      pages(
          Map.of(
              "query",
                  Dsl.songs(
                      List.of(), List.of(Map.of("terms", Map.of(Format.ID, some))), List.of()),
              "sort", Format.TIE_BREAK,
              "_source", Map.of("excludes", Format.LYRICS),
              "docvalue_fields", List.of(Format.LINE)),
          some.size(),
          page -> {
            for (JsonObject hit : whole(page).hits()) {
              JsonObject stored = hit.getAsJsonObject("_source");
              StoredSong song =
                  StoredSong.of(
                      field -> stored.has(field) ? stored.get(field).getAsString() : "",
                      Schema.lines(hit));
              found.put(song.song().id(), song);
            }
            return true;
          });
    }
    return all.stream().flatMap(id -> Stream.ofNullable(found.get(id))).toList();
  }

  private static List<Object> clauses(Optional<Query> words) {
    return words.map(Dsl::of).stream().toList();
  }

  /** A request for nothing but lines, which spares the cluster its stored fields. */
  private static Map<String, Object> lines(Object query) {
    return new HashMap<>(
        Map.of(
            "query",
            query,
            "stored_fields",
            "_none_",
            "docvalue_fields",
            List.of(Format.LINE),
            "track_total_hits",
            false));
  }

  /** A cluster may have a time-out of its own. */
  private static Searches.Page whole(Searches.Page page) throws ClusterException {
    if (page.timedOut()) {
      throw new ClusterException("The answer would be incomplete: OpenSearch timed out.");
    }
    return page;
  }

  private void pages(Map<String, Object> request, long count, Searches.Reader reader) {
    try {
      searches.pages(request, count, Searches.MAX_PAGE, reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int defaultCandidates() {
    return Math.max(
        MIN_CANDIDATES, Math.min(MAX_CANDIDATES, count(Optional.empty()) / SONGS_PER_CANDIDATE));
  }

  /** Changes are seen as they come, but a rebuild may bring another format. */
  @Override
  public boolean isCurrent() throws IOException {
    return Schema.current(searches.client()).equals(Optional.of(index));
  }

  @Override
  public void close() {}
}
