package org.earworm.indexer.title;

import org.earworm.indexer.score.Names;

/**
 * What a song is called. Each text is empty if unknown.
 *
 * @param link a web address from the catalog
 * @param alias the title that its file's name gives, if the song has another of its own
 * @param credited whether the artist was stated, and not guessed from a folder's name
 */
public record Label(String title, String artist, String link, String alias, boolean credited) {
  public static Label of(String title, String artist) {
    return new Label(title, artist, "", "", !artist.isEmpty());
  }

  /** The artist that a path names, whatever the song's tags say; empty if it names none. */
  public static String artistOf(String path) {
    return PathNames.ofFile(path).orElse(new Names("", PathNames.folderArtist(path))).artist();
  }

  /**
   * The label of a file's only song: from the catalog, else its tags, else its path.
   *
   * @param path from the folder that was indexed, with {@code /}
   */
  public static Label ofFile(Listing listing, Names tags, String path) {
    Names named = PathNames.ofFile(path);
    String folder = PathNames.folderArtist(path);
    Names own = Tags.mended(tags, named.orElse(new Names("", folder)));
    Catalog.Row row = listing.row();
    Names stated = row.names().orElse(own).orElse(named);
    boolean retitled = row.names().title().isEmpty() && !stated.title().equals(named.title());
    return new Label(
        stated.title(),
        stated.artist().isEmpty() ? folder : stated.artist(),
        row.link(),
        retitled ? named.title() : "",
        !stated.artist().isEmpty());
  }

  /**
   * The label of one tune of several. A row for their whole file gives only an artist and a link.
   */
  public static Label ofTune(Listing listing, Names tags, String path, String number) {
    Catalog.Row row = listing.tune(number).row();
    Names stated =
        row.names()
            .orElse(new Names("", listing.row().names().artist()))
            .orElse(tags)
            .orElse(new Names(PathNames.ofFile(path).title() + ", tune " + number, ""));
    return new Label(
        stated.title(),
        stated.artist(),
        row.link().isEmpty() ? listing.row().link() : row.link(),
        "",
        !stated.artist().isEmpty());
  }
}
