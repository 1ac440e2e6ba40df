/** Reading MusicXML scores. Internal. */
@NullMarked
package org.earworm.indexer.musicxml;

import org.jspecify.annotations.NullMarked;
