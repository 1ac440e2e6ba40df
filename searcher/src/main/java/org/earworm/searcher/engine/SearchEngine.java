package org.earworm.searcher.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.IndexStore;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.text.TuneReading;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.QueryOverlay;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.ranking.cascade.RankedSongs;
import org.earworm.ranking.cascade.ReadingFusion;
import org.earworm.ranking.cascade.RerankCascade;
import org.earworm.ranking.cascade.SongSource;
import org.earworm.ranking.cascade.VersionGroup;
import org.earworm.searcher.candidate.CandidateRounds;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.catalog.CatalogView;
import org.earworm.searcher.catalog.SongIdList;
import org.earworm.searcher.text.FieldFilter;
import org.earworm.searcher.text.TextSearch;

/**
 * Searches and lists the songs of an open index, for the command, the server, the studio and the
 * library. Thread-safe. Read {@link #rank} for the way of a query.
 */
public final class SearchEngine implements Closeable {
  private static final int OPENING_NOTES = 32;

  /** The minimum number of best-aligned lines that are reranked and grouped into versions. */
  private static final int RANKED_LINES = 4000;

  /** The minimum number of songs that a text-only search groups into versions. */
  private static final int RANKED_TEXTS = 1000;

  private static final int SONGS_PER_READ = 500;

  private static final Comparator<StoredSong> TIE_ORDER =
      Comparator.comparing((StoredSong stored) -> stored.metadata().label().title())
          .thenComparing(stored -> stored.metadata().label().artist())
          .thenComparing(stored -> stored.metadata().source());

  private final IndexStore store;
  private final CatalogView catalog;
  private final boolean isView;

  private SearchEngine(IndexStore store, CatalogView catalog, boolean isView) {
    this.store = store;
    this.catalog = catalog;
    this.isView = isView;
  }

  public static SearchEngine open(IndexStore store) throws IOException {
    return new SearchEngine(
        store, new CatalogView(store.open(), Optional.empty(), Set.of()), false);
  }

  /** Returns a view of the songs that meet conditions such as {@code rhythm=jig}. */
  public SearchEngine where(List<String> conditions) {
    return new SearchEngine(store, catalog.where(FieldFilter.parse(conditions)), true);
  }

  /** Returns a view that lacks some songs. Closing a view does nothing. */
  public SearchEngine without(Set<String> ids) {
    return ids.isEmpty() ? this : new SearchEngine(store, catalog.without(ids), true);
  }

  public SearchResults search(SearchQuery query, SearchOptions options) {
    return search(query, options, group -> false);
  }

  /** Finds the songs that best match the opening of a melody, but for one song and its versions. */
  public SearchResults similar(String id, Melody melody, SearchOptions options) {
    return search(
        openingOf(melody),
        options,
        group -> group.all().anyMatch(version -> version.song().metadata().id().equals(id)));
  }

  public static SearchQuery openingOf(Melody melody) {
    return SearchQuery.melody(
        Melody.of(melody.notes().subList(0, Math.min(OPENING_NOTES, melody.size()))));
  }

  private SearchResults search(
      SearchQuery query, SearchOptions options, Predicate<VersionGroup<StoredSong>> isLeftOut) {
    SearchOptions settled =
        new SearchOptions(options.top(), OptionalInt.of(candidates(options)), options.timeLimit());
    Deadline deadline = new Deadline(options.timeLimit());
    List<ResultRow> rows =
        reportingDamage(
            () ->
                rank(query, settled, deadline, lines -> {})
                    .without(isLeftOut)
                    .top(options.top())
                    .stream()
                    .map(ranked -> row(query, ranked))
                    .toList());
    return new SearchResults(query, rows, deadline.wasCutShort());
  }

  /**
   * Returns every ranked song, of which each is loaded only as it is asked for.
   *
   * @param observer receives each batch of candidates, on any thread
   */
  public RankedSongs<StoredSong> rank(
      SearchQuery query,
      SearchOptions options,
      Deadline deadline,
      Consumer<List<IndexedMelody>> observer) {
    CatalogView timed = catalog.until(deadline);
    SongSource<StoredSong> songs =
        new SongSource<>(
            lines -> timed.songs(lines.stream().map(IndexedMelody::songId).toList()), TIE_ORDER);
    if (query.tunes().isEmpty()) {
      return rankByText(query.words(), timed, songs, options.top());
    }
    Optional<Query> words = query.words().map(text -> text.filter(timed));
    Function<PreparedQuery, RerankCascade<StoredSong>> search =
        tune -> {
          RerankCascade<StoredSong> cascade =
              new RerankCascade<>(
                  tune.rankingQuery(),
                  timed.recentCount(words),
                  songs,
                  depth(options.top(), RANKED_LINES));
          new CandidateRounds(
                  timed, tune, words, candidates(options), options.top(), deadline, observer)
              .feed(cascade);
          return cascade;
        };
    if (query.readings().isEmpty()) {
      return ReadingFusion.untilFound(query.tunes(), search, deadline::shouldStop, options.top());
    }
    return ReadingFusion.fuse(
        IntStream.range(0, query.readings().size())
            .mapToObj(reading -> search.apply(query.tunes().get(reading).orElseThrow()).rank())
            .toList(),
        query.readings().stream().map(TuneReading::weight).toList(),
        options.top());
  }

  private static RankedSongs<StoredSong> rankByText(
      Optional<TextSearch> words, CatalogView catalog, SongSource<StoredSong> songs, int top) {
    List<Hit> hits =
        catalog.find(words.map(text -> text.ranking(catalog)), 0, depth(top, RANKED_TEXTS)).stream()
            .map(hit -> Hit.ofText(hit.line(), hit.score()))
            .toList();
    return RerankCascade.rankByText(
        hits, songs, words.map(TextSearch::chancePoints).orElse(Double.NEGATIVE_INFINITY));
  }

  private int candidates(SearchOptions options) {
    return options.candidates().orElseGet(() -> Math.max(options.top(), defaultCandidates()));
  }

  private static int depth(int top, int atLeast) {
    return (int)
        Math.min(Integer.MAX_VALUE, Math.max(atLeast, CandidateRounds.LINES_PER_RESULT * top));
  }

  private static ResultRow row(SearchQuery query, RankedSong<StoredSong> ranked) {
    VersionGroup<StoredSong> group = ranked.group();
    return new ResultRow(
        ranked,
        query.tunes().isEmpty()
            ? new QueryOverlay(List.of(), List.of())
            : QueryOverlay.of(
                query.tunes().get(group.reading()).orElseThrow().rankingQuery(),
                group.best().hit()));
  }

  public int defaultCandidates() {
    return catalog.backend().defaultCandidates();
  }

  public int songCount() {
    return catalog.count(Optional.empty());
  }

  /** Lists the songs that match some words, best first; without any, all, newest first. */
  public SongIdList ids(Optional<String> words) {
    return new SongIdList(catalog, words.map(text -> new TextSearch(text).ranking(catalog)));
  }

  public Optional<StoredSong> song(String id) {
    // Unpacking its melody here shows any damage as such.
    return reportingDamage(
        () -> songs(List.of(id)).filter(song -> song.melody().size() > 0).findFirst());
  }

  /** Loads songs as they are consumed, in the order of their ids, and leaves out unknown ones. */
  public Stream<StoredSong> songs(List<String> ids) {
    return IntStream.iterate(0, from -> from < ids.size(), from -> from + SONGS_PER_READ)
        .mapToObj(from -> ids.subList(from, Math.min(ids.size(), from + SONGS_PER_READ)))
        .flatMap(batch -> catalog.songs(batch).stream());
  }

  /** Returns a song's lyrics; empty if it has none. */
  public String lyrics(String id) {
    return catalog.backend().lyrics(id);
  }

  /**
   * Returns the whole catalog as one file, for a phone.
   *
   * @throws BadInputException if the catalog is too large for that
   */
  public byte[] pack() {
    CatalogPack.requireRoomFor(songCount());
    List<String> ids = ids(Optional.empty()).page(0, CatalogPack.MAX_SONGS);
    return reportingDamage(() -> CatalogPack.write(songs(ids).map(StoredSong::packed).iterator()));
  }

  /**
   * Runs work that uses songs of this index. If it fails because of damage, the failure says so.
   */
  public <T> T reportingDamage(Supplier<T> work) {
    return catalog.backend().reportingDamage(work);
  }

  public IndexStore store() {
    return store;
  }

  public CatalogView catalog() {
    return catalog;
  }

  /** Returns whether an engine that was opened now would see the same songs. */
  public boolean isCurrent() throws IOException {
    return catalog.backend().isCurrent();
  }

  @Override
  public void close() throws IOException {
    if (!isView) {
      catalog.backend().close();
    }
  }
}
