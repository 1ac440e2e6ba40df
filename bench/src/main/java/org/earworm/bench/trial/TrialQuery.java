package org.earworm.bench.trial;

import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchQuery;

/**
 * A query whose answer is known.
 *
 * @param tune names the song that it is of
 * @param singer who hums it, or empty. Nobody's hum is searched for among their own.
 */
public record TrialQuery(SearchQuery query, String tune, String singer) {
  TrialQuery(PreparedQuery prepared, String tune, String singer) {
    this(SearchQuery.of(prepared), tune, singer);
  }

  /** Returns its first reading. */
  public PreparedQuery prepared() {
    return query.tunes().get(0).orElseThrow();
  }
}
