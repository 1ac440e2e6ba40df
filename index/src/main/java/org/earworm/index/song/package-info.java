/** A song as an index stores it. */
@NullMarked
package org.earworm.index.song;

import org.jspecify.annotations.NullMarked;
