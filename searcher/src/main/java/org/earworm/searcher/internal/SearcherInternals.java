package org.earworm.searcher.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.indexer.store.IndexVersion;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.searcher.Answer;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.Tune;
import org.earworm.searcher.backend.SearchBackend;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.text.TextSearch;
import org.jspecify.annotations.Nullable;

/**
 * Exposes parts of {@link MelodySearcher} to other packages of Earworm without adding to its public
 * methods, each of which would have to stay for good. Lucene's {@code TestSecrets} works the same
 * way.
 */
public abstract class SearcherInternals {
  private static volatile @Nullable SearcherInternals instance;

  /** Called once by {@link MelodySearcher} as its class is initialised. */
  public static void register(SearcherInternals internals) {
    instance = internals;
  }

  private static SearcherInternals instance() {
    return Objects.requireNonNull(instance);
  }

  /**
   * Like {@link MelodySearcher#search(Query, int, int, Duration)}, but also returns the ranking.
   */
  public static DetailedAnswer search(
      MelodySearcher searcher, Query query, int top, int candidates, Duration timeLimit) {
    return instance().detailedSearch(searcher, query, top, candidates, timeLimit);
  }

  /** Like {@link MelodySearcher#similar(Tune, int, Duration)}, but also returns the ranking. */
  public static DetailedAnswer similar(
      MelodySearcher searcher, Tune song, int top, Duration timeLimit) {
    return instance().detailedSimilar(searcher, song, top, timeLimit);
  }

  /** Returns all that is stored about the songs with these ids, in their order, if they exist. */
  public static List<StoredSong> songs(MelodySearcher searcher, List<String> ids) {
    return instance().backendOf(searcher).songs(ids);
  }

  /** Returns what is wrong with a query's recording, if its answer is unlikely to hold the song. */
  public static Optional<RecordingProblem> problem(Query query, Answer answer) {
    boolean isFound = answer.matches().stream().anyMatch(match -> match.verdict().isLikely());
    return isFound || answer.severalFit() ? Optional.empty() : instance().problemOf(query);
  }

  /**
   * Returns a view of a searcher that finds only the songs that meet conditions such as {@code
   * rhythm=jig}. It need not be closed.
   */
  public static MelodySearcher filtered(MelodySearcher searcher, List<String> conditions) {
    return instance().restrict(searcher, conditions);
  }

  /** Returns the query for a recording that has been analysed. A searcher must have been opened. */
  public static Query query(PitchAndOnsets performance) {
    return instance().queryOf(PreparedQuery.audio(performance));
  }

  /** Returns the query for a tune that has been prepared. A searcher must have been opened. */
  public static Query query(PreparedQuery tune) {
    return instance().queryOf(tune);
  }

  /**
   * Returns the query for a recording that has grown since it was last searched for. A searcher
   * must have been opened.
   *
   * @param earlierIds the songs that it found then, which are aligned before any others
   */
  public static Query query(SoloAnalysis analysis, Instrument hint, List<String> earlierIds) {
    return instance().queryOf(analysis, hint, earlierIds);
  }

  /** Returns a query that matches every song alike. A searcher must have been opened. */
  public static Query everySong() {
    return instance().queryForEverySong();
  }

  /** Returns a song's lyrics; empty if it has none. */
  public static String lyrics(MelodySearcher searcher, String id) {
    return instance().backendOf(searcher).lyrics(id);
  }

  /** Returns the ids of up to {@code count} songs: the newest, or the best for some words. */
  public static List<String> ids(MelodySearcher searcher, Optional<String> words, int count) {
    SearchBackend backend = instance().backendOf(searcher);
    return backend
        .find(words.map(text -> new TextSearch(text).ranking(backend)), 0, count)
        .songs()
        .stream()
        .map(hit -> hit.line().songId())
        .distinct()
        .toList();
  }

  /** Returns the format of the index that a searcher has open. */
  public static IndexVersion indexVersion(MelodySearcher searcher) {
    return instance().backendOf(searcher).version();
  }

  protected abstract DetailedAnswer detailedSearch(
      MelodySearcher searcher, Query query, int top, int candidates, Duration timeLimit);

  protected abstract DetailedAnswer detailedSimilar(
      MelodySearcher searcher, Tune song, int top, Duration timeLimit);

  protected abstract SearchBackend backendOf(MelodySearcher searcher);

  protected abstract Optional<RecordingProblem> problemOf(Query query);

  protected abstract MelodySearcher restrict(MelodySearcher searcher, List<String> conditions);

  protected abstract Query queryForEverySong();

  protected abstract Query queryOf(PreparedQuery tune);

  protected abstract Query queryOf(SoloAnalysis analysis, Instrument hint, List<String> likelyIds);
}
