package org.earworm.indexer.title;

import java.util.function.BooleanSupplier;
import org.earworm.index.song.PathNames;
import org.earworm.index.song.SongLabel;
import org.earworm.symbolic.score.TitleAndArtist;

/** Gives a song its label, from its catalog row, its tags and its path. */
public final class LabelChooser {
  private LabelChooser() {}

  /**
   * Returns the label of a file's only song: from the catalog, else its tags, else its path.
   *
   * @param path relative to the indexed folder, with {@code /} as separator
   * @param isAmongNumbered whether the names of the files beside it start with numbers
   */
  public static SongLabel ofFile(
      CatalogListing listing, StatedNames stated, String path, BooleanSupplier isAmongNumbered) {
    PathNames fromPath = PathNames.of(path, isAmongNumbered);
    CatalogCsv.CatalogRow row = listing.row();
    TitleAndArtist names =
        row.names().title().isEmpty() || row.names().artist().isEmpty()
            ? row.names().orElse(TitleChooser.choose(stated, fromPath))
            : row.names();
    boolean retitled = row.names().title().isEmpty() && !names.title().equals(fromPath.title());
    return new SongLabel(
        names.title(),
        names.artist().isEmpty() ? fromPath.folderArtist() : names.artist(),
        row.link(),
        retitled ? fromPath.title() : "",
        !names.artist().isEmpty(),
        row.fields().orElse(stated.fields()));
  }

  /**
   * Returns the label of one tune in a file of several. A catalog row for the whole file supplies
   * all but the title.
   *
   * @param noun what an untitled one is called, such as "tune" or "track"
   */
  public static SongLabel ofTune(
      CatalogListing listing, StatedNames stated, String path, String noun, String number) {
    CatalogCsv.CatalogRow row = listing.tune(number).row();
    TitleAndArtist names =
        row.names()
            .orElse(new TitleAndArtist("", listing.row().names().artist()))
            .orElse(stated.tags());
    return new SongLabel(
        names.title().isEmpty()
            ? TitleAndArtist.oneLine(
                PathNames.of(path, () -> false).title() + ", " + noun + " " + number)
            : names.title(),
        names.artist(),
        row.link().isEmpty() ? listing.row().link() : row.link(),
        "",
        !names.artist().isEmpty(),
        row.fields().orElse(stated.fields()).orElse(listing.row().fields()));
  }
}
