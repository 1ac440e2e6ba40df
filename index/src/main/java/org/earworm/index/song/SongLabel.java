package org.earworm.index.song;

import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/**
 * A song's title, artist, link and further fields. Each string is empty if unknown.
 *
 * @param link a URL from the catalog
 * @param alias the title parsed from the file name, if the song is shown under a different one
 * @param credited whether the artist was stated, and not guessed from a folder's name
 */
public record SongLabel(
    String title, String artist, String link, String alias, boolean credited, SongFields fields) {
  public static SongLabel of(String title, String artist) {
    return new SongLabel(title, artist, "", "", !artist.isEmpty(), SongFields.NONE);
  }

  public TitleAndArtist names() {
    return new TitleAndArtist(title, artist);
  }

  /** Returns the artist parsed from a path alone, or an empty string if there is none. */
  public static String artistOf(String path) {
    PathNames names = PathNames.of(path, () -> false);
    return names.artist().isEmpty() ? names.folderArtist() : names.artist();
  }
}
