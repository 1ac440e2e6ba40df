package org.earworm.index.manifest;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.earworm.files.FileErrors;

/** Identifies a file by its bytes, so that it is recognised after a move. */
public final class ContentHash {
  private static final int HASH_BYTES = 8;

  private ContentHash() {}

  /** Returns the file's size, a space, and the start of its SHA-256 in hexadecimal. */
  public static String of(Path file) throws IOException {
    FileErrors.requireFile(file);
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      return in.transferTo(OutputStream.nullOutputStream()) + " " + shortHex(digest);
    }
  }

  /** Returns the start of a text's SHA-256, in hexadecimal. */
  public static String ofText(String text) {
    MessageDigest digest = sha256();
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    return shortHex(digest);
  }

  private static String shortHex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
