package org.earworm.indexer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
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
}
