package org.earworm.searcher.rank;

import org.earworm.melody.align.Aligner;

/**
 * A song's best line for a query.
 *
 * @param peak where the alignment ends, and what it scored
 * @param score in points, after every stage so far
 */
public record Hit(int line, Aligner.Peak peak, double score) {
  Hit plus(double points) {
    return new Hit(line, peak, score + points);
  }
}
