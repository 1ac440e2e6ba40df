/** Arithmetic that the front end and the ranking share. Internal: it may change in any release. */
@NullMarked
package org.earworm.melody.numeric;

import org.jspecify.annotations.NullMarked;
