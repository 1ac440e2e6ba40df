/** The Lucene index: its format, its writer and its reader. Internal. */
@NullMarked
package org.earworm.indexer.store;

import org.jspecify.annotations.NullMarked;
