/** Keeps an index in step with approved contributions. Internal: it may change in any release. */
@NullMarked
package org.earworm.indexer.contributed;

import org.jspecify.annotations.NullMarked;
