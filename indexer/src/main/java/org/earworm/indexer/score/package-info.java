/** The music of a file, whatever its format. Internal. */
@NullMarked
package org.earworm.indexer.score;

import org.jspecify.annotations.NullMarked;
