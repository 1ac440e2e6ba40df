/** The studio's results as JSON, for the command and the server. */
@NullMarked
package org.earworm.studio.json;

import org.jspecify.annotations.NullMarked;
