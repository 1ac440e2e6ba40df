package org.earworm.index.lucene;

import java.nio.file.Path;
import org.earworm.melody.BadInputException;

/** A file of an index in a folder is missing, cut short, or has the wrong checksum. */
public final class DamagedIndexException extends BadInputException {
  private static final long serialVersionUID = 1;

  DamagedIndexException(Path folder, Throwable cause) {
    super(
        "The index in "
            + folder
            + " is damaged. Restore a backup, or delete "
            + LuceneFolder.path(folder)
            + " and index the songs again.",
        cause);
  }
}
