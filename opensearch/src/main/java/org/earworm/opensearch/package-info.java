/** An index in OpenSearch. Start at {@link org.earworm.opensearch.ClusterStore}. */
@NullMarked
package org.earworm.opensearch;

import org.jspecify.annotations.NullMarked;
