package org.earworm.cli;

import java.util.ArrayList;
import java.util.List;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMedia;
import org.earworm.searcher.engine.ResultRow;

/** Writes search results as an extended M3U playlist. */
final class M3uPlaylist {
  static final String HEADER = "#EXTM3U";

  private M3uPlaylist() {}

  /**
   * Returns the lines for one result. The options make VLC start at the matched second, and stop at
   * the end of a cue sheet's track.
   *
   * @param file where the song's file is
   */
  static List<String> entry(ResultRow match, FileLocation file) {
    SongLabel label = match.song().label();
    SongMedia media = match.song().media();
    String name = label.artist().isEmpty() ? label.title() : label.artist() + " - " + label.title();
    List<String> lines = new ArrayList<>(List.of("#EXTINF:-1," + name));
    lines.add(
        "#EXTVLCOPT:start-time=" + (long) (media.range().fromSeconds() + match.startSeconds()));
    if (Double.isFinite(media.range().toSeconds())) {
      lines.add("#EXTVLCOPT:stop-time=" + (long) Math.ceil(media.range().toSeconds()));
    }
    // A name with a line break, or in a legacy encoding, survives only as a URI.
    String path = file.path().toString();
    lines.add(path.matches("(?s).*[\\p{Cc}\\p{Cf}\\uFFFD].*") ? file.uri() : path);
    return lines;
  }
}
