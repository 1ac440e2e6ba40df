/** Files as users give them. Internal. */
@NullMarked
package org.earworm.indexer.file;

import org.jspecify.annotations.NullMarked;
