package org.earworm.android.state;

import org.earworm.melody.Verdict;
import org.earworm.ranking.cascade.QueryOverlay;

/**
 * One search result.
 *
 * @param id the song's id on the server; empty for an offline result
 * @param artist empty if unknown
 * @param confidence from 0 to 1
 * @param line which of the song's melody lines matched
 */
public record SongResult(
    String id,
    String title,
    String artist,
    double confidence,
    QueryOverlay passage,
    int line,
    LibraryDetails details) {
  public Verdict verdict() {
    return Verdict.of(confidence);
  }

  /** What the server has of a song that is a recording. A missing text is empty. */
  public record LibraryDetails(
      String album, boolean hasAudio, boolean hasCover, String playerLink) {
    public static final LibraryDetails NONE = new LibraryDetails("", false, false, "");
  }
}
