/** The public search API. Start at {@link org.earworm.searcher.MelodySearcher}. */
@NullMarked
package org.earworm.searcher;

import org.jspecify.annotations.NullMarked;
