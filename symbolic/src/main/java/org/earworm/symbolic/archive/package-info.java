/** Zip files, which also hold compressed scores. */
@NullMarked
package org.earworm.symbolic.archive;

import org.jspecify.annotations.NullMarked;
