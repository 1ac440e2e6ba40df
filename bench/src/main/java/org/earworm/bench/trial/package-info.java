/**
 * Searches whose right answer is known, for every kind of query and of catalog. The ranker is
 * fitted on those of one {@link org.earworm.bench.corpus.Split}, and measured on those of another.
 */
@NullMarked
package org.earworm.bench.trial;

import org.jspecify.annotations.NullMarked;
