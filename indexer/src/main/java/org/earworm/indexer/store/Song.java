package org.earworm.indexer.store;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What an index knows of a song besides its music.
 *
 * @param artist empty if unknown
 */
public record Song(String id, String source, String title, String artist) {
  private static final int ID_BYTES = 8;

  /** An id that stays the same for as long as a song's address does. */
  public static String idOf(String address) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(address.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(hash, 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
