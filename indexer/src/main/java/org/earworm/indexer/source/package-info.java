/** The songs in a file of any format, or in an archive of such files. Internal. */
@NullMarked
package org.earworm.indexer.source;

import org.jspecify.annotations.NullMarked;
