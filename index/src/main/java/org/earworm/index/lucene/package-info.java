/** An index in a folder: writing it, and retrieving candidates from it. */
@NullMarked
package org.earworm.index.lucene;

import org.jspecify.annotations.NullMarked;
