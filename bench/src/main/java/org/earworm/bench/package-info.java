/** Measures Earworm on real data, and fits its numbers. */
@NullMarked
package org.earworm.bench;

import org.jspecify.annotations.NullMarked;
