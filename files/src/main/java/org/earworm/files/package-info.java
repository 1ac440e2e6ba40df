/** Reads and replaces files, with limits and with errors that a user can act on. */
@NullMarked
package org.earworm.files;

import org.jspecify.annotations.NullMarked;
