/** A real OpenSearch cluster on loopback, for tests and benchmarks. It is not part of a release. */
@NullMarked
package org.earworm.localcluster;

import org.jspecify.annotations.NullMarked;
