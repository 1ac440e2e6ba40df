/** Notes and melodies. Times are in seconds, and pitches in MIDI semitones (60 is middle C). */
@NullMarked
package org.earworm.melody;

import org.jspecify.annotations.NullMarked;
