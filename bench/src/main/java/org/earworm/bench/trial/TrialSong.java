package org.earworm.bench.trial;

import java.util.Optional;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;

/**
 * A score or a recording that a trial's catalog may hold.
 *
 * @param tune names the song, and is the same for all its versions
 * @param singer who hums it, or empty
 * @param written the melody as people wrote it down, if they did
 */
record TrialSong(StoredSong stored, String tune, String singer, Optional<Melody> written) {}
