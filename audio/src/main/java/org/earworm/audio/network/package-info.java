/** The small fitted networks that judge pitches and onsets. Internal: it may change. */
@NullMarked
package org.earworm.audio.network;

import org.jspecify.annotations.NullMarked;
