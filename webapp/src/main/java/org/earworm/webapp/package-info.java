/** The HTTP server. Its routes are public, and its classes are internal. */
@NullMarked
package org.earworm.webapp;

import org.jspecify.annotations.NullMarked;
