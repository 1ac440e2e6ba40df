/** What the keeper of a collection has corrected, which outlasts every reindex. Internal. */
@NullMarked
package org.earworm.indexer.edit;

import org.jspecify.annotations.NullMarked;
