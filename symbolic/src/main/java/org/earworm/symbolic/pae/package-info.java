/**
 * Reads incipits in Plaine and Easie Code, as the RISM catalogue holds them. Internal: it may
 * change in any release.
 */
@NullMarked
package org.earworm.symbolic.pae;

import org.jspecify.annotations.NullMarked;
