/** How well a take was sung. Internal: it may change in any release. */
@NullMarked
package org.earworm.studio.rate;

import org.jspecify.annotations.NullMarked;
