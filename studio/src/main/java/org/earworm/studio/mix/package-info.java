/** Notes to sound, under a voice. Internal: it may change in any release. */
@NullMarked
package org.earworm.studio.mix;

import org.jspecify.annotations.NullMarked;
