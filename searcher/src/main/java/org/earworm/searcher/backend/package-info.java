/** Where a search finds its songs: what embedded Lucene and OpenSearch have in common. */
@NullMarked
package org.earworm.searcher.backend;

import org.jspecify.annotations.NullMarked;
