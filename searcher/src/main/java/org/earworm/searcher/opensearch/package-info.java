/** The back end for catalogs beyond one machine. */
@NullMarked
package org.earworm.searcher.opensearch;

import org.jspecify.annotations.NullMarked;
