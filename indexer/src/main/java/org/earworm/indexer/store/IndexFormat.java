package org.earworm.indexer.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.earworm.melody.BadInputException;

/**
 * The names of the index's fields and commit data, which docs/index-format.md describes. Each
 * Lucene document is one line of a song.
 */
public final class IndexFormat {
  public static final String VERSION_KEY = "earworm.format";
  static final String MANIFEST_KEY = "earworm.ledger";
  static final String MANIFEST_TABLE_KEY = "earworm.ledgerTable";

  public static final String ID = "id";
  public static final String SOURCE_KEY = "sourceKey";
  public static final String LYRICS = "lyrics";
  public static final String TIE_BREAK = "tieBreak";
  public static final String LINE = "line";
  static final String FEATURES = "imprint";
  static final String LINE_RANK = "lineRank";

  private IndexFormat() {}

  /** Returns the version of a Lucene commit; see {@link IndexVersion#of}. */
  static IndexVersion version(Path folder, Map<String, String> commitData) {
    return IndexVersion.of(folder.toString(), commitData.get(VERSION_KEY));
  }

  /**
   * Returns the error for an unknown codec or version, which Lucene reports as an {@link
   * IllegalArgumentException} or an {@link IndexFormatTooNewException}. A damaged header looks the
   * same, so the checksums decide.
   */
  static BadInputException fromLaterRelease(Path folder, Exception cause) {
    return LuceneFolder.hasWrongChecksum(folder)
        ? new DamagedIndexException(folder, cause)
        : new BadInputException(
            "The index in " + folder + " is from a later release. Update Earworm.", cause);
  }

  /**
   * Returns a failure to read an index unchanged, unless it has a cause that the user can act on.
   *
   * @throws BadInputException if the index is damaged or from a later release
   */
  static IOException damagedOrElse(Path folder, IOException cause) {
    if (cause instanceof IndexFormatTooNewException) {
      throw fromLaterRelease(folder, cause);
    }
    if (!(cause instanceof CorruptIndexException
        || cause instanceof IndexFormatTooOldException
        || cause instanceof EOFException
        || cause instanceof NoSuchFileException)) {
      return cause;
    }
    throw new DamagedIndexException(folder, cause);
  }
}
