/** Recordings, and the notes in them. */
@NullMarked
package org.earworm.audio;

import org.jspecify.annotations.NullMarked;
