/** Writes the documents of the release archive during the build. It is left out of the jar. */
@NullMarked
package org.earworm.cli.release;

import org.jspecify.annotations.NullMarked;
