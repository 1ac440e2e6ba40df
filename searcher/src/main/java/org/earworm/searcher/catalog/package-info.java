/** The songs that a search may find. */
@NullMarked
package org.earworm.searcher.catalog;

import org.jspecify.annotations.NullMarked;
