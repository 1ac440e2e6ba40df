package org.earworm.indexer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.earworm.indexer.file.Table;
import org.earworm.indexer.title.Label;

/**
 * What an index knows of a song besides its music and its lyrics.
 *
 * @param source its file's path from the folder that was indexed, with {@code /}
 */
public record Song(String id, String source, Label label) {
  private static final int ID_BYTES = 8;

  /** An id that stays the same for as long as a song's address does. */
  public static String idOf(String address) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(address.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash, 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** The term by which the songs of a source are found, however its path is written. */
  public static String sourceKey(String source) {
    return idOf(Table.path(source));
  }

  /** The song as the stored fields of an index. */
  public Map<String, String> fields() {
    return new TreeMap<>(
        Map.of(
            Format.ID,
            id,
            "source",
            source,
            "title",
            label.title(),
            "artist",
            label.artist(),
            "link",
            label.link(),
            "alias",
            label.alias(),
            "credited",
            String.valueOf(label.credited())));
  }

  /** The reverse of {@link #fields}. */
  public static Song of(UnaryOperator<String> field) {
    return new Song(
        field.apply(Format.ID),
        field.apply("source"),
        new Label(
            field.apply("title"),
            field.apply("artist"),
            field.apply("link"),
            field.apply("alias"),
            Boolean.parseBoolean(field.apply("credited"))));
  }
}
