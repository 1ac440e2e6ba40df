/** Builds an index from folders of MIDI files. Start at {@link org.earworm.indexer.Indexer}. */
@NullMarked
package org.earworm.indexer;

import org.jspecify.annotations.NullMarked;
