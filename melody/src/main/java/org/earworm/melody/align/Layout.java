package org.earworm.melody.align;

import org.earworm.melody.pack.PackedMelody;

/** How a kind of query sees songs. */
public interface Layout {
  /** Writes a column for each note of a song, from column {@code at} on. */
  void write(PackedMelody song, Target target, int at);
}
