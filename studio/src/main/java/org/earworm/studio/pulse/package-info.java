/** The tempo, beats and bars of a tune. Internal: it may change in any release. */
@NullMarked
package org.earworm.studio.pulse;

import org.jspecify.annotations.NullMarked;
