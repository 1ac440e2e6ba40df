/** The tuned alignment: vectorised, and spread over the cores. Internal. */
@NullMarked
package org.earworm.searcher.align;

import org.jspecify.annotations.NullMarked;
