/**
 * Feedback on singing, chords for a tune, and a band to play them. Internal: it may change in any
 * release.
 */
@NullMarked
package org.earworm.studio;

import org.jspecify.annotations.NullMarked;
