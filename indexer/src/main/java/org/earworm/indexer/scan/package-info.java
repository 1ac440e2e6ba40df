/** Finding a collection's files, and telling which have changed. Internal. */
@NullMarked
package org.earworm.indexer.scan;

import org.jspecify.annotations.NullMarked;
