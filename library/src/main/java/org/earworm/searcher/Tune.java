package org.earworm.searcher;

import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;

/**
 * An indexed song. Its id, source, title, artist and link are as described in {@link Match}.
 *
 * @param melody the line that is most likely to be the song's main melody
 */
public record Tune(
    String id, String source, String title, String artist, String link, Melody melody) {
  static Tune of(StoredSong stored) {
    SongMetadata song = stored.metadata();
    SongLabel label = song.label();
    return new Tune(
        song.id(), song.source(), label.title(), label.artist(), label.link(), stored.melody());
  }
}
