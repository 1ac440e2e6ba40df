/** Reading WAV files. It needs {@code javax.sound}, so it is for the JVM and not for Android. */
@NullMarked
package org.earworm.audio.wav;

import org.jspecify.annotations.NullMarked;
