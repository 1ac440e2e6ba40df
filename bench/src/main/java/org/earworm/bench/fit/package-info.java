/** Fits the numbers that Earworm ships. */
@NullMarked
package org.earworm.bench.fit;

import org.jspecify.annotations.NullMarked;
