/** What every place that can hold an index must do: Lucene in a folder, or OpenSearch. */
@NullMarked
package org.earworm.index.store;

import org.jspecify.annotations.NullMarked;
