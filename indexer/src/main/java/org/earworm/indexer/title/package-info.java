/** What songs are called: by a catalog, by their own tags, or by their files' names. Internal. */
@NullMarked
package org.earworm.indexer.title;

import org.jspecify.annotations.NullMarked;
