/**
 * The search that every client calls. Start at {@link org.earworm.searcher.engine.SearchEngine}.
 */
@NullMarked
package org.earworm.searcher.engine;

import org.jspecify.annotations.NullMarked;
