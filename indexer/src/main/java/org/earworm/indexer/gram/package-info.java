/** Melodies to n-grams, through a Lucene analysis chain. Internal. */
@NullMarked
package org.earworm.indexer.gram;

import org.jspecify.annotations.NullMarked;
