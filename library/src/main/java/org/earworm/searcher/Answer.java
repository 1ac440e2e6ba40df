package org.earworm.searcher;

import java.util.List;
import org.earworm.melody.Verdict;

/**
 * The result of a search with a time limit.
 *
 * @param matches the matching songs, best first
 * @param cutShort whether the time ran out, in which case a better match may have been missed
 */
public record Answer(List<Match> matches, boolean cutShort) {
  /** Returns whether no match is likely by itself, but the song is likely to be one of them. */
  public boolean severalFit() {
    return Verdict.severalFit(matches.stream().map(Match::confidence).toList());
  }
}
