/** One activity for each screen. */
@NullMarked
package org.earworm.android.screen;

import org.jspecify.annotations.NullMarked;
