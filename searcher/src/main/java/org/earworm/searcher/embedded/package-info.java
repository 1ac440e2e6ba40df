/** The default back end: a Lucene index on this machine. */
@NullMarked
package org.earworm.searcher.embedded;

import org.jspecify.annotations.NullMarked;
