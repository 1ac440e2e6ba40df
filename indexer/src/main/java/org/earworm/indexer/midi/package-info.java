/** Standard MIDI Files. Internal. */
@NullMarked
package org.earworm.indexer.midi;

import org.jspecify.annotations.NullMarked;
