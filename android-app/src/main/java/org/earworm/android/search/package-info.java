/** From a tune to its songs, on a server or on the phone. */
@NullMarked
package org.earworm.android.search;

import org.jspecify.annotations.NullMarked;
