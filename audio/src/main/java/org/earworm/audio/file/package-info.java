/**
 * Reading recordings of every format. It starts a process, so it is for the JVM and not for
 * Android.
 */
@NullMarked
package org.earworm.audio.file;

import org.jspecify.annotations.NullMarked;
