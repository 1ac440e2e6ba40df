/** The HTTP API, as a phone uses it. */
@NullMarked
package org.earworm.android.server;

import org.jspecify.annotations.NullMarked;
