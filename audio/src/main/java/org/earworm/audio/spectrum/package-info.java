/** Short-time spectra, in decibels. Internal: it may change in any release. */
@NullMarked
package org.earworm.audio.spectrum;

import org.jspecify.annotations.NullMarked;
