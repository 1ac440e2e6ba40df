/** What was heard, before it is cut into notes. Internal: it may change in any release. */
@NullMarked
package org.earworm.melody.contour;

import org.jspecify.annotations.NullMarked;
