/** The Android app. It is all internal. */
@NullMarked
package org.earworm.android;

import org.jspecify.annotations.NullMarked;
