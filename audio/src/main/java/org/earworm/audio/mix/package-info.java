/** The leading melody and the chroma of a full mix. Internal: it may change in any release. */
@NullMarked
package org.earworm.audio.mix;

import org.jspecify.annotations.NullMarked;
