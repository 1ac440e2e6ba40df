/** Searching while the tune is still being sung. */
@NullMarked
package org.earworm.searcher.live;

import org.jspecify.annotations.NullMarked;
