package org.earworm.ranking.cascade;

import java.util.function.DoubleSupplier;

/** The first stage of the cascade: supplies the lines that are worth aligning. */
public interface CandidateSource {
  /** Returns how many songs the candidates are chosen from. */
  int songCount();

  /**
   * Has a scorer align every candidate, in batches and on any threads, and then returns.
   *
   * @param bestLogOdds reranks the lines aligned so far, and gives the best song's log-odds against
   *     none. A source may stop early if that is high.
   */
  void alignWith(AlignmentScorer scorer, DoubleSupplier bestLogOdds);
}
