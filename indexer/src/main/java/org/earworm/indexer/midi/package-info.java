/** MIDI files to melodies and back. Internal. */
@NullMarked
package org.earworm.indexer.midi;

import org.jspecify.annotations.NullMarked;
