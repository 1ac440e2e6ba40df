/** The routes that anyone may use: searches, songs and live search. Internal. */
@NullMarked
package org.earworm.webapp.search;

import org.jspecify.annotations.NullMarked;
