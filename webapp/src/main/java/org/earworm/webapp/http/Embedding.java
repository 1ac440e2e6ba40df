package org.earworm.webapp.http;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;

/**
 * How a server fits into another site.
 *
 * @param basePath the path below which it is served too, such as {@code /tunes}; empty for none
 * @param origins the sites whose pages may search and read songs, or {@code *} for all
 * @param hosts the names that it answers to besides its own, such as a proxy's
 */
public record Embedding(String basePath, List<String> origins, List<String> hosts) {
  public static final Embedding NONE = new Embedding("", List.of(), List.of());

  /** Accounts, the studio and the admin's routes are never open to other sites. */
  private static final Pattern OPEN_PATH =
      Pattern.compile("/api/v1/(search|live|facets|songs(/.*)?|openapi\\.json)|/page/.*");

  public Embedding {
    basePath = ("/" + basePath).replaceAll("/+", "/").replaceFirst("/$", "");
    if (!basePath.matches("(/[\\w~-][\\w.~-]*+)*+")
        || basePath.matches("/(api|page|vendor|songs)(/.*)?")) {
      throw new BadInputException(
          "--base-path must be a plain path that Earworm does not use itself, such as /tunes.");
    }
    origins = origins.stream().map(Embedding::origin).toList();
    hosts.forEach(HostNames::requireValid);
  }

  /** Returns an origin as browsers send it. */
  private static String origin(String typed) {
    String origin =
        typed
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("/$", "")
            .replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2");
    if (!origin.matches("\\*|https?://([a-z\\d.-]+|\\[[a-f\\d:]+\\])(:\\d{1,5})?")) {
      throw new BadInputException(
          "--allow-origin takes a site without a path, such as https://example.org, or *.");
    }
    return origin;
  }

  /** Returns a request's path without the base path, which a proxy may have removed already. */
  String localPath(String path) {
    return path.startsWith(basePath + "/") ? path.substring(basePath.length()) : path;
  }

  /** Returns whether a page of another site may use a path. */
  boolean allows(String origin, String localPath) {
    return !origin.isEmpty()
        && OPEN_PATH.matcher(localPath).matches()
        && (origins.contains("*") || origins.contains(origin));
  }
}
