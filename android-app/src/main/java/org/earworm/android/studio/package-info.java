/** Feedback and a band for a take, from the chosen server. */
@NullMarked
package org.earworm.android.studio;

import org.jspecify.annotations.NullMarked;
