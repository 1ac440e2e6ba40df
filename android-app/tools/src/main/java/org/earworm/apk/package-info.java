/** The steps from classes and resources to a signed APK. Internal. */
@NullMarked
package org.earworm.apk;

import org.jspecify.annotations.NullMarked;
