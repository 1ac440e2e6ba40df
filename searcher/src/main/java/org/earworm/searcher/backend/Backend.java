package org.earworm.searcher.backend;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.pack.Line;
import org.earworm.searcher.candidate.Ballot;

/**
 * What a search needs of an index. It serves any number of threads. Words are Lucene queries, whose
 * every score is set by the query, so each back end gives the same.
 */
public interface Backend extends Closeable {
  /**
   * The lines to align.
   *
   * @param ballot asked for only if there are more than {@code count} lines to choose from
   * @param words what their songs must match
   */
  record Wanted(Supplier<Ballot> ballot, Optional<Query> words, int count) {}

  /** A song's first line, and what its words scored. */
  record Scored(Line line, double score) {}

  /** Some of the songs that a query finds, and how many those are in all. */
  record Found(List<Scored> songs, int total) {}

  /**
   * Hands over the likeliest lines in batches, on any threads, until the time is up. The likeliest
   * of them come first, so a search that is cut short loses least.
   */
  void candidates(Wanted wanted, Deadline deadline, Consumer<List<Line>> taker);

  /** The songs that have some words, best first. With none, every song, the newest first. */
  Found find(Optional<Query> words, int offset, int count);

  /** The songs with these ids, as far as they are there. */
  List<StoredSong> songs(Collection<String> ids);

  /** How many lines to align unless a search says otherwise. */
  int defaultCandidates();

  /** Whether a back end that was opened now would see the same songs. */
  boolean isCurrent() throws IOException;
}
