/** Spectra and pitch to the moments at which notes start. Internal: it may change. */
@NullMarked
package org.earworm.audio.onset;

import org.jspecify.annotations.NullMarked;
