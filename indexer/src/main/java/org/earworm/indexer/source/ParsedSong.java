package org.earworm.indexer.source;

import java.util.List;
import org.earworm.audio.file.AudioFiles;
import org.earworm.files.FileErrors;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMedia;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.vocal.MelodySelection;

/** The result of reading one song of a file: the song, or the reason for its rejection. */
public sealed interface ParsedSong {
  SongPosition position();

  /**
   * The position of a song within its file. {@link #toString} is part of the song's id, so its
   * output must not change.
   *
   * @param member a slash and the song's path inside an archive; otherwise empty
   * @param tune the tune's number in an ABC file, or the track's in a cue sheet; otherwise empty
   */
  record SongPosition(String member, String tune) {
    public static final SongPosition WHOLE = new SongPosition("", "");

    @Override
    public String toString() {
      return tune.isEmpty() ? member : member + "#" + tune;
    }
  }

  /** A song that was parsed or transcribed. It may still have no melody. */
  record ReadSong(
      SongPosition position,
      SongLabel label,
      Arrangement music,
      MelodySelection selection,
      RecordingFeatures features,
      SongMedia media)
      implements ParsedSong {}

  /**
   * A song or file that could not be read, with a one-line cause.
   *
   * @param isWarning whether it is no song that failed, but a catalog or what an archive also holds
   */
  record RejectedSong(SongPosition position, String cause, boolean isWarning)
      implements ParsedSong {
    private static final String CRASH = "Earworm failed on it";

    private static final String OUT_OF_MEMORY =
        "Java ran out of memory on it. Give it more, as in: JAVA_OPTS=-Xmx2g";

    public RejectedSong(SongPosition position, String cause) {
      this(position, cause, false);
    }

    /** Rejects a song for a fault of its file, a lack of memory, or a bug. */
    public static RejectedSong byError(SongPosition place, Throwable error) {
      return new RejectedSong(
          place,
          error instanceof BadInputException bad
              ? FileErrors.explain(bad)
              : error instanceof OutOfMemoryError
                  ? OUT_OF_MEMORY
                  : CRASH
                      + " ("
                      + TitleAndArtist.oneLine(error.toString())
                      + "). Please report this.");
    }

    /** Returns whether the cause may lie outside the file, and so pass on another try. */
    public boolean isWorthRetrying() {
      return List.of(OUT_OF_MEMORY, AudioFiles.DECODER_STOPPED, AudioFiles.NO_DECODER)
          .contains(cause);
    }
  }

  /**
   * Returns whether the song was rejected because of a bug in Earworm, not a problem in the file.
   */
  default boolean crashed() {
    return this instanceof RejectedSong rejected && rejected.cause().startsWith(RejectedSong.CRASH);
  }
}
