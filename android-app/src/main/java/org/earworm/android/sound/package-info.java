/** Sound in and out. */
@NullMarked
package org.earworm.android.sound;

import org.jspecify.annotations.NullMarked;
