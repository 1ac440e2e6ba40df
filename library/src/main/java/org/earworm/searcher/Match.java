package org.earworm.searcher;

import java.util.List;
import org.earworm.melody.Verdict;

/**
 * A song that a search found.
 *
 * @param id the song's id, which stays the same when its file is edited, moved or renamed
 * @param source the file's path relative to the indexed folder, with {@code /} as separator
 * @param title the song's title
 * @param artist the song's artist; empty if unknown
 * @param link the song's URL from the catalog file; empty if there is none
 * @param score the ranking score. Higher is better, and scores are comparable only within one
 *     search.
 * @param confidence the estimated probability, from 0 to 1, that this is the correct song
 * @param passage the part of the song that the query matched
 * @param versions the sources of the song's other versions that were found, best first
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
  /** Returns what the confidence means to a user. */
  public Verdict verdict() {
    return Verdict.of(confidence);
  }

  /**
   * Returns the time in the song at which the matched passage starts; zero for a text-only query.
   */
  public double startSeconds() {
    return passage.song().isEmpty() ? 0 : passage.song().get(0).onsetSeconds();
  }

  /** Returns the time in the song at which the matched passage ends; zero for a text-only query. */
  public double endSeconds() {
    return passage.song().isEmpty()
        ? 0
        : passage.song().get(passage.song().size() - 1).endSeconds();
  }
}
