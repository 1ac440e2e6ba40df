package org.earworm.ranking.rerank;

import java.util.List;

/** One way to compare a song with the query that it was made for. Thread-safe. */
@FunctionalInterface
public interface Reranker {
  /** Returns what it measures of a song; nothing if it does not apply to that kind of song. */
  List<RankingFeature> features(AlignedSong song);
}
