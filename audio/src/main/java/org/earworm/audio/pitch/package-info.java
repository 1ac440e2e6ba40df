/** Spectra to a pitch track. Internal: it may change in any release. */
@NullMarked
package org.earworm.audio.pitch;

import org.jspecify.annotations.NullMarked;
