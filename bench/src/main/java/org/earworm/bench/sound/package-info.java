/** Sound to measure and fit on: decoded, rendered, synthesised and spoilt. */
@NullMarked
package org.earworm.bench.sound;

import org.jspecify.annotations.NullMarked;
