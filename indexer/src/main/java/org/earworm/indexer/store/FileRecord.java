package org.earworm.indexer.store;

import java.util.List;
import org.earworm.indexer.file.Location;

/**
 * What came of one file when it was last read.
 *
 * @param collection the folder, or the lone file, that it was indexed with
 * @param anchor the folder whose absence means that its disk is unplugged
 * @param stamp differs once the file may have changed; empty if it must be read again
 * @param listing differs once a catalog or a correction says something else of it
 * @param ids its songs in the index
 */
public record FileRecord(
    Location file,
    Location collection,
    Location anchor,
    String stamp,
    String listing,
    List<String> ids,
    List<Problem> problems) {
  /**
   * A part of the file that gave no song, or only a warning.
   *
   * @param place what follows the file's path: nothing, {@code #3}, or {@code /inner.mid}
   */
  public record Problem(String place, String cause, boolean warning) {}

  /** Whether it gave a song when it was last read, rather than keeping those from before. */
  public boolean hasSongs() {
    return !ids.isEmpty() && problems.stream().noneMatch(problem -> problem.place().isEmpty());
  }

  /** This record without one of its songs, which the next run is to bring back. */
  public FileRecord without(String id) {
    return new FileRecord(
        file,
        collection,
        anchor,
        "",
        listing,
        ids.stream().filter(each -> !each.equals(id)).toList(),
        problems);
  }
}
