package org.earworm.index.store;

/**
 * The names of the index's fields and commit data, which docs/internals/index-format.md describes.
 * Each Lucene document is one line of a song.
 */
public final class IndexFormat {
  public static final String VERSION_KEY = "earworm.format";
  public static final String MANIFEST_KEY = "earworm.ledger";
  public static final String MANIFEST_TABLE_KEY = "earworm.ledgerTable";

  public static final String ID = "id";
  public static final String SOURCE_KEY = "sourceKey";
  public static final String LYRICS = "lyrics";
  public static final String TIE_BREAK = "tieBreak";
  public static final String LINE = "line";
  public static final String FEATURES = "imprint";
  public static final String LINE_RANK = "lineRank";

  private IndexFormat() {}
}
