/** Writes files and folders so that they appear whole or not at all. */
@NullMarked
package org.earworm.contributions.file;

import org.jspecify.annotations.NullMarked;
