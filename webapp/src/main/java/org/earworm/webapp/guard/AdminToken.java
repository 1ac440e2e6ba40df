package org.earworm.webapp.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.earworm.files.AtomicFiles;
import org.earworm.files.TextFiles;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.RouteRequest;

/**
 * The secret that authorises the admin routes. It is sent in a header and never in a cookie, so
 * another site cannot make a browser send it.
 *
 * @param secret empty if there is none, which disables the admin routes
 */
public record AdminToken(String secret) {
  private static final int RANDOM_BYTES = 24;

  public static Path file(Path indexFolder) {
    return indexFolder.resolve("admin-token");
  }

  /**
   * Returns the token stored with an index, creating it with owner-only permissions if it is
   * missing. The token is empty if it cannot be read or created for lack of permission.
   */
  public static AdminToken loadOrCreate(Path indexFolder) throws IOException {
    Path file = file(indexFolder);
    if (Files.notExists(file)) {
      if (!Files.isWritable(indexFolder)) {
        return new AdminToken("");
      }
      byte[] random = new byte[RANDOM_BYTES];
      new SecureRandom().nextBytes(random);
      AtomicFiles.replaceSecret(file, HexFormat.of().formatHex(random) + "\n");
    }
    return new AdminToken(Files.isReadable(file) ? TextFiles.read(file, 1).strip() : "");
  }

  /** Rejects a request that lacks the token. */
  public void check(RouteRequest request) {
    if (secret.isEmpty()) {
      throw new HttpProblem(
          403, "This server has no admin token, so its catalog cannot be changed.");
    }
    if (!MessageDigest.isEqual(request.bearer().getBytes(UTF_8), secret.getBytes(UTF_8))) {
      throw new HttpProblem(401, "The admin token is missing or wrong.")
          .with("WWW-Authenticate", "Bearer");
    }
  }

  @Override
  public String toString() {
    return "AdminToken";
  }
}
