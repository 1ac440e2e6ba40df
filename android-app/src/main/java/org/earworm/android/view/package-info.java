/** The drawings and the piano. */
@NullMarked
package org.earworm.android.view;

import org.jspecify.annotations.NullMarked;
