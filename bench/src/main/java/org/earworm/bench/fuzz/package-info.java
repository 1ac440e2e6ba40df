/** Coverage-guided fuzzing of every parser, with Jazzer. */
@NullMarked
package org.earworm.bench.fuzz;

import org.jspecify.annotations.NullMarked;
