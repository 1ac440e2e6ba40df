package org.earworm.searcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.BadInputException;
import org.earworm.opensearch.ClusterStore;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchResults;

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
  public static final Duration NO_LIMIT = SearchOptions.NO_LIMIT;

  final SearchEngine engine;

  private MelodySearcher(SearchEngine engine) {
    this.engine = engine;
  }

  /**
   * Opens the index in a folder. The index may be from this release or any earlier one.
   *
   * @throws BadInputException if the index is missing, damaged or from a later release
   */
  public static MelodySearcher open(Path indexFolder) throws IOException {
    return new MelodySearcher(SearchEngine.open(new FolderStore(indexFolder)));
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
    return new MelodySearcher(SearchEngine.open(new ClusterStore(urls)));
  }

  /** Returns how many melodies a search aligns by default. It grows with the index. */
  public int defaultCandidates() {
    return engine.defaultCandidates();
  }

  /**
   * Returns up to {@code top} songs, best first, using the default number of candidates. The list
   * is empty if the query has text and no song matches it.
   */
  public List<Match> search(Query query, int top) {
    return answer(engine.search(query.query, new SearchOptions(top))).matches();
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
    return answer(
        engine.search(query.query, new SearchOptions(top, OptionalInt.of(candidates), timeLimit)));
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
    return answer(engine.similar(song.id(), song.melody(), new SearchOptions(top, timeLimit)));
  }

  /** Returns the song with this id, or empty if the index has none. */
  public Optional<Tune> song(String id) {
    return engine.song(id).map(Tune::of);
  }

  /** Lists every song, roughly the most recently indexed first. The list loads songs lazily. */
  public List<Tune> songs() {
    return new SongList(engine, Optional.empty());
  }

  /**
   * Lists the songs that match a text query, as in {@link Query#text}, best first. Versions of a
   * song are listed separately.
   */
  public List<Tune> songs(String words) {
    return new SongList(engine, Optional.of(words));
  }

  /**
   * Returns the whole catalog as one small file, which the Android app searches offline.
   *
   * @throws BadInputException if the catalog is too large for a phone
   */
  public byte[] pack() {
    return engine.pack();
  }

  /**
   * Returns a view of this searcher that leaves out the songs with these ids. The view is usable
   * while this searcher is open, and need not be closed.
   */
  public MelodySearcher without(Set<String> ids) {
    return ids.isEmpty() ? this : new MelodySearcher(engine.without(ids));
  }

  /** Returns whether this searcher sees the index's latest state. If not, open a new searcher. */
  public boolean isCurrent() throws IOException {
    return engine.isCurrent();
  }

  private static Answer answer(SearchResults results) {
    return new Answer(
        results.rows().stream().map(MelodySearcher::match).toList(), results.cutShort());
  }

  private static Match match(ResultRow row) {
    SongMetadata song = row.song();
    return new Match(
        song.id(),
        song.source(),
        song.label().title(),
        song.label().artist(),
        song.label().link(),
        row.hit().score(),
        row.confidence(),
        new Passage(List.copyOf(row.passage().song()), List.copyOf(row.passage().query())),
        row.otherVersions().stream().map(SongMetadata::source).toList());
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }
}
