package org.earworm.indexer.source;

import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.pack.Imprint;

/** One song of a file: read, or refused. */
public sealed interface Piece {
  Place place();

  /**
   * Where in its file a song is.
   *
   * @param member in an archive, its path after a slash; otherwise empty
   * @param tune in ABC, its number; otherwise empty
   */
  record Place(String member, String tune) {
    public static final Place WHOLE = new Place("", "");

    @Override
    public String toString() {
      return tune.isEmpty() ? member : member + "#" + tune;
    }
  }

  /** A song that was read or heard. It may still have no melody. */
  record Read(Place place, Label label, Arrangement music, Lineup lineup, Imprint imprint)
      implements Piece {}

  /** A song or a file that could not be read, and why, in one line. */
  record Refused(Place place, String cause) implements Piece {
    private static final String CRASH = "Earworm failed on it";

    static Refused byCrash(Place place, Throwable fault) {
      return new Refused(
          place, CRASH + " (" + Names.oneLine(fault.toString()) + "). Please report this.");
    }
  }

  /** Whether it was refused for a fault of Earworm's, and not of the file's. */
  default boolean crashed() {
    return this instanceof Refused refused && refused.cause().startsWith(Refused.CRASH);
  }
}
