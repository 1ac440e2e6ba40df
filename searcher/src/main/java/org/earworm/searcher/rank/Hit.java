package org.earworm.searcher.rank;

import java.util.Comparator;
import java.util.Optional;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.align.Aligner;

/**
 * A song's best line for a query.
 *
 * @param peak where the alignment ends, and what it scored; empty for a search by text alone
 * @param score in points, after every stage so far
 */
public record Hit(int line, Optional<Aligner.Peak> peak, double score) {
  public Hit(int line, double score) {
    this(line, Optional.empty(), score);
  }

  /** Ties are broken the same way in every index of the same songs. */
  public static Comparator<Hit> bestFirst(SongIndex index) {
    return Comparator.comparingDouble((Hit hit) -> -hit.score())
        .thenComparingLong(hit -> index.tieBreak(hit.line()));
  }

  Hit plus(double points) {
    return new Hit(line, peak, score + points);
  }
}
