/** Chords to bass, drums and comping. Internal: it may change in any release. */
@NullMarked
package org.earworm.studio.band;

import org.jspecify.annotations.NullMarked;
