/** The {@code earworm} command. Its flags and JSON are public; its classes are not. */
@NullMarked
package org.earworm.cli;

import org.jspecify.annotations.NullMarked;
