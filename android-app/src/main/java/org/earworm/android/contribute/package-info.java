/** Accounts and contributions, on the chosen server. */
@NullMarked
package org.earworm.android.contribute;

import org.jspecify.annotations.NullMarked;
