/** Melodies as bytes, for storing and for aligning. */
@NullMarked
package org.earworm.melody.pack;

import org.jspecify.annotations.NullMarked;
