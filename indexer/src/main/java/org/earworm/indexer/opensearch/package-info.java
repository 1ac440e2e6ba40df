/** An index in an OpenSearch cluster, over its REST API. */
@NullMarked
package org.earworm.indexer.opensearch;

import org.jspecify.annotations.NullMarked;
