/** Finding songs by their titles, artists and lyrics. Internal. */
@NullMarked
package org.earworm.searcher.text;

import org.jspecify.annotations.NullMarked;
