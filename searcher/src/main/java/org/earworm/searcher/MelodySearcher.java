package org.earworm.searcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.indexer.opensearch.ClusterClient;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.store.SongMetadata;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.text.TuneReading;
import org.earworm.ranking.cascade.CandidateSource;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.QueryOverlay;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.ranking.cascade.RankedSongs;
import org.earworm.ranking.cascade.ReadingFusion;
import org.earworm.ranking.cascade.RerankCascade;
import org.earworm.ranking.cascade.SongSource;
import org.earworm.searcher.backend.Deadline;
import org.earworm.searcher.backend.FilteredBackend;
import org.earworm.searcher.backend.RestrictedBackend;
import org.earworm.searcher.backend.SearchBackend;
import org.earworm.searcher.candidate.CandidateRounds;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.embedded.EmbeddedBackend;
import org.earworm.searcher.internal.DetailedAnswer;
import org.earworm.searcher.internal.SearcherInternals;
import org.earworm.searcher.opensearch.ClusterBackend;
import org.earworm.searcher.text.FieldFilter;
import org.earworm.searcher.text.TextSearch;

/**
 * Finds songs by melody, by text, or by both. Thread-safe. A searcher on an index folder sees the
 * index as it was when opened; a searcher on OpenSearch sees each change as it is made.
 *
 * <pre>{@code
 * try (var searcher = MelodySearcher.open(indexDir)) {
 *   List<Match> matches = searcher.search(Query.parsons("*RURURD"), 10);
 * }
 * }</pre>
 */
public final class MelodySearcher implements Closeable {
  /** A value for {@code candidates} that skips n-gram retrieval and aligns every song. */
  public static final int EXHAUSTIVE = Integer.MAX_VALUE;

  /** A value for {@code timeLimit} that lets a search run to completion. */
  public static final Duration NO_LIMIT = ChronoUnit.FOREVER.getDuration();

  private static final int OPENING_NOTES = 32;

  /** The minimum number of best-aligned lines that are reranked and grouped into versions. */
  private static final int RANKED_LINES = 4000;

  /** The minimum number of songs that a text-only search groups into versions. */
  private static final int RANKED_TEXTS = 1000;

  private static final Comparator<StoredSong> TIE_ORDER =
      Comparator.comparing((StoredSong stored) -> stored.metadata().label().title())
          .thenComparing(stored -> stored.metadata().label().artist())
          .thenComparing(stored -> stored.metadata().source());

  static {
    SearcherInternals.register(
        new SearcherInternals() {
          @Override
          protected DetailedAnswer detailedSearch(
              MelodySearcher searcher, Query query, int top, int candidates, Duration timeLimit) {
            return searcher.detailedSearch(query, top, candidates, timeLimit);
          }

          @Override
          protected DetailedAnswer detailedSimilar(
              MelodySearcher searcher, Tune song, int top, Duration timeLimit) {
            return searcher.detailedSimilar(song, top, timeLimit);
          }

          @Override
          protected SearchBackend backendOf(MelodySearcher searcher) {
            return searcher.backend;
          }

          @Override
          protected Optional<RecordingProblem> problemOf(Query query) {
            return query.problem();
          }

          @Override
          protected MelodySearcher restrict(MelodySearcher searcher, List<String> conditions) {
            return FieldFilter.parse(conditions)
                .map(filter -> new MelodySearcher(new RestrictedBackend(searcher.backend, filter)))
                .orElse(searcher);
          }

          @Override
          protected Query queryOf(PreparedQuery tune) {
            return new Query(tune);
          }

          @Override
          protected Query queryOf(SoloAnalysis analysis, Instrument hint, List<String> likelyIds) {
            return Query.of(analysis, hint, likelyIds);
          }

          @Override
          protected Query queryForEverySong() {
            return Query.EVERY_SONG;
          }
        });
  }

  private final SearchBackend backend;

  private MelodySearcher(SearchBackend backend) {
    this.backend = backend;
  }

  /**
   * Opens the index in a folder. The index may be from this release or any earlier one.
   *
   * @throws BadInputException if the index is missing, damaged or from a later release
   */
  public static MelodySearcher open(Path indexFolder) throws IOException {
    return new MelodySearcher(new EmbeddedBackend(SongIndex.open(indexFolder)));
  }

  /**
   * Opens an index in OpenSearch. Its searches throw {@link java.io.UncheckedIOException} if the
   * cluster cannot give a complete answer.
   *
   * @param urls the URLs of one or more nodes, separated by commas; their path names the index
   * @throws BadInputException if the URLs are malformed, or the index is missing or from a later
   *     release
   */
  public static MelodySearcher openCluster(String urls) throws IOException {
    return new MelodySearcher(new ClusterBackend(ClusterClient.of(urls)));
  }

  /** Returns how many melodies a search aligns by default. It grows with the index. */
  public int defaultCandidates() {
    return backend.defaultCandidates();
  }

  /**
   * Returns up to {@code top} songs, best first, using the default number of candidates. The list
   * is empty if the query has text and no song matches it.
   */
  public List<Match> search(Query query, int top) {
    return search(query, top, Math.max(top, defaultCandidates()));
  }

  /**
   * Returns up to {@code top} songs, best first.
   *
   * @param candidates how many melodies to align, or {@link #EXHAUSTIVE}. A larger number is
   *     slower, but less likely to miss the correct song.
   * @throws IllegalArgumentException if {@code top} or {@code candidates} is less than 1
   */
  public List<Match> search(Query query, int top, int candidates) {
    return search(query, top, candidates, NO_LIMIT).matches();
  }

  /**
   * Like {@link #search(Query, int, int)}, but with a time limit. When the time is up, the search
   * ranks the melodies aligned so far and marks the answer as {@linkplain Answer#cutShort cut
   * short}.
   */
  public Answer search(Query query, int top, int candidates, Duration timeLimit) {
    return detailedSearch(query, top, candidates, timeLimit).answer();
  }

  private DetailedAnswer detailedSearch(Query query, int top, int candidates, Duration timeLimit) {
    Deadline deadline = new Deadline(timeLimit);
    return answer(query, rank(query, top, candidates, deadline, lines -> {}), top, deadline);
  }

  /**
   * Returns up to {@code top} songs that best match the opening of a song's melody, excluding that
   * song and its versions.
   *
   * @throws BadInputException if the melody has fewer than four notes
   */
  public List<Match> similar(Tune song, int top) {
    return similar(song, top, NO_LIMIT).matches();
  }

  /** Like {@link #similar(Tune, int)}, but with a time limit. */
  public Answer similar(Tune song, int top, Duration timeLimit) {
    return detailedSimilar(song, top, timeLimit).answer();
  }

  private DetailedAnswer detailedSimilar(Tune song, int top, Duration timeLimit) {
    List<Note> notes = song.melody().notes();
    Query opening =
        Query.melody(Melody.of(notes.subList(0, Math.min(OPENING_NOTES, notes.size()))));
    Deadline deadline = new Deadline(timeLimit);
    RankedSongs<StoredSong> others =
        rank(opening, top, defaultCandidates(), deadline, lines -> {})
            .without(
                group ->
                    group
                        .all()
                        .anyMatch(version -> version.song().metadata().id().equals(song.id())));
    return answer(opening, others, top, deadline);
  }

  /** Returns the song with this id, or empty if the index has none. */
  public Optional<Tune> song(String id) {
    return backend.reportingDamage(
        () -> backend.songs(List.of(id)).stream().findFirst().map(Tune::of));
  }

  /** Lists every song, roughly the most recently indexed first. The list loads songs lazily. */
  public List<Tune> songs() {
    return new SongList(backend, Optional.empty());
  }

  /**
   * Lists the songs that match a text query, as in {@link Query#text}, best first. Versions of a
   * song are listed separately.
   */
  public List<Tune> songs(String words) {
    return new SongList(backend, Optional.of(new TextSearch(words).ranking(backend)));
  }

  /**
   * Returns the whole catalog as one small file, which the Android app searches offline.
   *
   * @throws BadInputException if the catalog is too large for a phone
   */
  public byte[] pack() {
    CatalogPack.requireRoomFor(songs().size());
    return backend.reportingDamage(() -> CatalogPackBuilder.pack(backend));
  }

  /**
   * Returns a view of this searcher that leaves out the songs with these ids. The view is usable
   * while this searcher is open, and need not be closed.
   */
  public MelodySearcher without(Set<String> ids) {
    return ids.isEmpty() ? this : new MelodySearcher(new FilteredBackend(backend, Set.copyOf(ids)));
  }

  /** Returns whether this searcher sees the index's latest state. If not, open a new searcher. */
  public boolean isCurrent() throws IOException {
    return backend.isCurrent();
  }

  /**
   * Retrieves candidates from the index and runs the {@link RerankCascade} on them.
   *
   * @param observer receives each batch of candidates, on any thread
   */
  RankedSongs<StoredSong> rank(
      Query query,
      int top,
      int candidates,
      Deadline deadline,
      Consumer<List<IndexedMelody>> observer) {
    requirePositive("top", top);
    requirePositive("candidates", candidates);
    return backend.reportingDamage(
        () -> retrieveAndRerank(query, top, candidates, deadline, observer));
  }

  private RankedSongs<StoredSong> retrieveAndRerank(
      Query query,
      int top,
      int candidates,
      Deadline deadline,
      Consumer<List<IndexedMelody>> observer) {
    SearchBackend timed = backend.until(deadline);
    SongSource<StoredSong> songs = new SongSource<>(lines -> songsOf(timed, lines), TIE_ORDER);
    if (query.tunes().isEmpty()) {
      double chancePoints =
          query.words().map(TextSearch::chancePoints).orElse(Double.NEGATIVE_INFINITY);
      return RerankCascade.rankByText(textHits(timed, query.words(), top), songs, chancePoints);
    }
    var filter = query.words().map(words -> words.filter(timed));
    List<RankedSongs<StoredSong>> rankings = new ArrayList<>();
    for (PreparedQuery tune : query.tunes()) {
      CandidateSource retrieval =
          new CandidateRounds(timed, tune, filter, candidates, top, deadline, observer);
      rankings.add(
          RerankCascade.rank(tune.rankingQuery(), retrieval, songs, depth(top, RANKED_LINES)));
    }
    return ReadingFusion.fuse(
        rankings, query.readings().stream().map(TuneReading::weight).toList(), top);
  }

  private static List<StoredSong> songsOf(SearchBackend backend, List<IndexedMelody> lines) {
    return backend.songs(lines.stream().map(IndexedMelody::songId).toList());
  }

  private static List<Hit> textHits(SearchBackend backend, Optional<TextSearch> words, int top) {
    return backend
        .find(words.map(text -> text.ranking(backend)), 0, depth(top, RANKED_TEXTS))
        .songs()
        .stream()
        .map(hit -> Hit.ofText(hit.line(), hit.score()))
        .toList();
  }

  private static int depth(int top, int atLeast) {
    return (int)
        Math.min(Integer.MAX_VALUE, Math.max(atLeast, CandidateRounds.LINES_PER_RESULT * top));
  }

  SearchBackend backend() {
    return backend;
  }

  private DetailedAnswer answer(
      Query query, RankedSongs<StoredSong> songs, int top, Deadline deadline) {
    return backend.reportingDamage(
        () -> {
          List<RankedSong<StoredSong>> ranking = songs.top(top);
          List<Match> matches = ranking.stream().map(ranked -> match(query, ranked)).toList();
          return new DetailedAnswer(
              new Answer(matches, deadline.wasCutShort()), ranking, query.readings());
        });
  }

  private static Match match(Query query, RankedSong<StoredSong> ranked) {
    Hit hit = ranked.group().best().hit();
    SongMetadata song = ranked.group().best().song().metadata();
    return new Match(
        song.id(),
        song.source(),
        song.label().title(),
        song.label().artist(),
        song.label().link(),
        hit.score(),
        ranked.confidence(),
        query.tunes().isEmpty()
            ? Passage.NONE
            : Passage.of(
                QueryOverlay.of(query.tunes().get(ranked.group().reading()).rankingQuery(), hit)),
        ranked.group().others().stream().map(other -> other.song().metadata().source()).toList());
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }

  @Override
  public void close() throws IOException {
    backend.close();
  }
}
