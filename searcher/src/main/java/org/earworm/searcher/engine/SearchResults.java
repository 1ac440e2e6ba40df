package org.earworm.searcher.engine;

import java.util.List;
import java.util.Optional;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.melody.Verdict;

/**
 * What a query found.
 *
 * @param rows best first
 * @param cutShort whether the time ran out, in which case a better song may have been missed
 */
public record SearchResults(SearchQuery query, List<ResultRow> rows, boolean cutShort) {
  /** Returns whether no song is likely by itself, but the song is likely to be one of them. */
  public boolean severalFit() {
    return Verdict.severalFit(rows.stream().map(ResultRow::confidence).toList());
  }

  /** Returns what is wrong with the query's recording, if the song is unlikely to be here. */
  public Optional<RecordingProblem> problem() {
    boolean isFound = severalFit() || rows.stream().anyMatch(row -> row.verdict().isLikely());
    return query.problem().filter(problem -> !isFound);
  }
}
