/** From candidates to ranked songs with a confidence. Internal. */
@NullMarked
package org.earworm.melody.rank;

import org.jspecify.annotations.NullMarked;
