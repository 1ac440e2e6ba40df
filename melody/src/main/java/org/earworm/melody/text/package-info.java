/** Tunes as people type them. Internal. */
@NullMarked
package org.earworm.melody.text;

import org.jspecify.annotations.NullMarked;
