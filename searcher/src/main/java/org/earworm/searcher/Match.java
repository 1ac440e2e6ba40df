package org.earworm.searcher;

import java.util.List;

/**
 * A song that a search found.
 *
 * @param id the same for as long as the song's file stays where it is
 * @param source the file's path relative to the folder that was indexed, with {@code /}
 * @param artist empty if unknown
 * @param link a web address from the catalog; empty if it gives none
 * @param score higher is better; comparable only within one search
 * @param confidence from 0 to 1: an estimate of the probability that this is the song
 * @param versions the sources of the other versions of the song that were found, best first
 */
public record Match(
    String id,
    String source,
    String title,
    String artist,
    String link,
    double score,
    double confidence,
    Passage passage,
    List<String> versions) {
  /** Where in the song the matched passage starts; zero for text alone. */
  public double startSeconds() {
    return passage.song().isEmpty() ? 0 : passage.song().get(0).onsetSeconds();
  }

  public double endSeconds() {
    return passage.song().isEmpty()
        ? 0
        : passage.song().get(passage.song().size() - 1).endSeconds();
  }
}
