/** The JSON that the API and the command line share. Internal. */
@NullMarked
package org.earworm.webapp.json;

import org.jspecify.annotations.NullMarked;
