/** The record of the files that an index was built from. */
@NullMarked
package org.earworm.index.manifest;

import org.jspecify.annotations.NullMarked;
