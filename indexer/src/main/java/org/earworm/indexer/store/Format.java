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

/** The index's layout, which docs/index-format.md describes. A document is one line of a song. */
final class Format {
  static final String VERSION = "1";
  static final String VERSION_KEY = "earworm.format";
  static final String LEDGER_KEY = "earworm.ledger";

  static final String ID = "id";
  static final String SOURCE = "source";
  static final String TITLE = "title";
  static final String ARTIST = "artist";
  static final String LINK = "link";
  static final String ALIAS = "alias";
  static final String CREDITED = "credited";
  static final String LYRICS = "lyrics";
  static final String TITLE_KEY = "titleKey";
  static final String ALIAS_KEY = "aliasKey";
  static final String LINE_RANK = "lineRank";
  static final String NOTE_COUNT = "noteCount";
  static final String TIE_BREAK = "tieBreak";
  static final String NOTES = "notes";

  private Format() {}

  /** Refuses an index that is not Earworm's, or is in a format that this release does not know. */
  static void check(Path folder, Map<String, String> commitData) {
    String version = commitData.get(VERSION_KEY);
    if (version == null) {
      throw new BadInputException(
          folder + " holds another program's index. Choose another folder.");
    }
    if (!version.equals(VERSION)) {
      throw new BadInputException(
          "The index in "
              + folder
              + " has format "
              + version
              + ", but this Earworm knows only "
              + VERSION
              + ". Update Earworm.");
    }
  }

  /**
   * Returns a failure to read an index, or throws a refusal if it means that the index is damaged.
   */
  static IOException damagedOrElse(Path folder, IOException cause) {
    if (!(cause instanceof CorruptIndexException
        || cause instanceof IndexFormatTooNewException
        || cause instanceof IndexFormatTooOldException
        || cause instanceof EOFException
        || cause instanceof NoSuchFileException)) {
      return cause;
    }
    throw new BadInputException(
        "The index in "
            + folder
            + " is damaged. Delete "
            + LuceneFolder.path(folder)
            + " and index the songs again.",
        cause);
  }
}
