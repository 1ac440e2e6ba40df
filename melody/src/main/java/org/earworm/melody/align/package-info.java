/**
 * Local alignment of a query with songs, in any key and at any tempo. Internal.
 *
 * <p>A {@link org.earworm.melody.align.Probe} is a query made ready, a {@link
 * org.earworm.melody.align.Target} a song made ready, and the {@link
 * org.earworm.melody.align.Aligner} matches them.
 */
@NullMarked
package org.earworm.melody.align;

import org.jspecify.annotations.NullMarked;
