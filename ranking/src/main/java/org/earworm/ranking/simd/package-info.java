/** The alignment kernel on the Vector API, which only a desktop JVM has. */
@NullMarked
package org.earworm.ranking.simd;

import org.jspecify.annotations.NullMarked;
