/** What the app keeps, and how screens watch it. */
@NullMarked
package org.earworm.android.state;

import org.jspecify.annotations.NullMarked;
