package org.earworm.indexer.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.Track;
import org.earworm.audio.hearing.Reference;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.score.Chart;
import org.earworm.indexer.score.Lyrics;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Listing;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.Medium;

/** Reads an audio file as a song. */
public final class Recordings {
  /** The usual ones. A video is read only if it is named by itself. */
  private static final String EXTENSIONS =
      "wav|mp3|m4a|aac|og[ga]|opus|flac|aiff?|caf|web[ma]|3gp|amr";

  private static final Pattern NAME = Pattern.compile("(?is).+\\.(" + EXTENSIONS + ")");
  private static final int MIN_NOTES = 5;

  /** What the longest recording takes while it is heard. */
  private static final long BYTES_EACH = 700L << 20;

  private static final Semaphore MEMORY =
      new Semaphore(
          (int) Math.max(1, Math.min(1024, Runtime.getRuntime().maxMemory() / BYTES_EACH)));

  private Recordings() {}

  /** Whether a file in a folder is worth hearing. */
  public static boolean isNamedBy(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * The song of a file, as one part.
   *
   * @throws BadInputException if it is damaged, too long, or holds no tune
   */
  static Piece.Read read(Path file, String source, Listing listing) throws IOException {
    MEMORY.acquireUninterruptibly();
    try {
      return song(AudioFiles.readTrack(file), source, listing);
    } finally {
      MEMORY.release();
    }
  }

  private static Piece.Read song(Track track, String source, Listing listing) {
    Reference heard = Reference.of(track.recording(), listing.medium());
    if (heard.melody().size() < MIN_NOTES) {
      throw new BadInputException("Fewer than " + MIN_NOTES + " notes were heard in it.");
    }
    Names tags = new Names(track.title(), track.artist());
    String name = heard.imprint().medium() == Medium.MIX ? "lead of a mix" : "solo recording";
    Part part = new Part(0, 0, name, Part.Sound.plain(false), heard.melody().notes());
    return new Piece.Read(
        Piece.Place.WHOLE,
        Label.ofFile(listing, tags, source),
        new Arrangement(tags, List.of(part), Lyrics.NONE, Chart.NONE, List.of()),
        new Lineup(
            List.of(new Lineup.Choice(part, Lineup.Role.MELODY, 1, Map.of())),
            List.of(heard.melody())),
        listing.givesTitle() ? heard.imprint().namedFor(0) : heard.imprint());
  }
}
