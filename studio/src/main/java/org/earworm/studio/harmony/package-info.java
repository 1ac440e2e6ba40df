/** Chords for a melody, by a hidden Markov model. Internal: it may change in any release. */
@NullMarked
package org.earworm.studio.harmony;

import org.jspecify.annotations.NullMarked;
