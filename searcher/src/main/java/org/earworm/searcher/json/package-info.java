/** Songs and results as JSON, for the command and the server. */
@NullMarked
package org.earworm.searcher.json;

import org.jspecify.annotations.NullMarked;
