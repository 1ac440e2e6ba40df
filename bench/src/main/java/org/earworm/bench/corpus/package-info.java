/** The data sets, read from the folder that they were unpacked into. */
@NullMarked
package org.earworm.bench.corpus;

import org.jspecify.annotations.NullMarked;
