package org.earworm.indexer;

import java.util.Optional;
import org.earworm.melody.pack.Medium;

/** What the audio files of a run are taken for, unless a catalog says. */
public enum RecordingKind {
  /** Each file's sound decides. */
  AUTO,
  /** One voice or instrument. */
  SOLO,
  /** A lead over a backing. */
  MIX;

  Optional<Medium> medium() {
    return this == AUTO ? Optional.empty() : Optional.of(this == SOLO ? Medium.SOLO : Medium.MIX);
  }
}
