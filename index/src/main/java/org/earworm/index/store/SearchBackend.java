package org.earworm.index.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.pack.IndexedMelody;

/**
 * The operations that a search needs from an index. Thread-safe. Text queries are Lucene queries
 * whose clauses have constant scores, so that every back end gives the same scores.
 */
public interface SearchBackend extends Closeable {
  /**
   * A request for candidate lines to align.
   *
   * @param ngramQuery built only if there are more than {@code count} lines to choose from
   * @param words a text filter that the candidates' songs must match
   * @param screen if present, a back end may use it to choose fewer lines from more
   */
  record CandidateRequest(
      Supplier<NGramQuery> ngramQuery,
      Optional<Query> words,
      int count,
      Optional<WindowScreen> screen) {
    public CandidateRequest(Supplier<NGramQuery> ngramQuery, Optional<Query> words, int count) {
      this(ngramQuery, words, count, Optional.empty());
    }
  }

  /**
   * How to judge a candidate by the passage that its n-grams point to, which costs less than its
   * whole line.
   *
   * @param notes how many the query has
   * @param pool how many lines to judge
   * @param kept how many to pass on for their votes, and as many again for their passages
   */
  record WindowScreen(
      Function<List<IndexedMelody>, double[]> scorer, int notes, int pool, int kept) {}

  /** A song's first line, and the song's score for a text query. */
  record TextHit(IndexedMelody line, double score) {}

  /** One page of the songs that a text query matches, and their total number. */
  record TextHits(List<TextHit> songs, int total) {}

  /**
   * Passes candidates to a consumer in batches, on any threads, until the deadline. The likeliest
   * come first, so that a search that is cut short loses the least.
   */
  void candidates(
      CandidateRequest request, Deadline deadline, Consumer<List<IndexedMelody>> consumer);

  /** Returns the songs that match a text query, best first; without one, all, newest first. */
  TextHits find(Optional<Query> words, int offset, int count);

  /** Returns the songs with these ids, leaving out any that the index lacks. */
  List<StoredSong> songs(Collection<String> ids);

  /** Returns a song's lyrics; empty if it has none, or is not in the index. */
  String lyrics(String id);

  /** Returns how many lines a search aligns by default. */
  int defaultCandidates();

  /** Returns about how many candidates there are to choose from. It costs next to nothing. */
  int approximateLines();

  /** Returns how many songs a search can find. It may lag a little behind a change. */
  int songCount();

  /** Returns a view whose requests to other machines give up at a search's deadline. */
  default SearchBackend until(Deadline deadline) {
    return this;
  }

  /**
   * Runs work that uses this back end's data. If it fails because the index is damaged, the failure
   * says so.
   */
  default <T> T reportingDamage(Supplier<T> work) {
    return work.get();
  }

  /** Returns whether a back end that was opened now would see the same songs. */
  boolean isCurrent() throws IOException;
}
