/** The studio's routes. Internal: it may change in any release. */
@NullMarked
package org.earworm.webapp.studio;

import org.jspecify.annotations.NullMarked;
