package org.earworm.android.server;

import java.net.URI;
import java.net.URISyntaxException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A server's base URL. {@link #parse} allows plain HTTP only on the local network.
 *
 * @param url ends with a slash
 * @param keyHash the SHA-256 hash, in URL-safe Base64, of the only public key to accept from the
 *     server; empty to trust what the phone trusts
 */
public record ServerUrl(String url, String keyHash) {
  private static final String KEY_PREFIX = "key=";
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  /** Matches loopback, private and link-local addresses, and names outside the public DNS. */
  private static final Pattern LOCAL_HOST =
      Pattern.compile(
          String.join(
              "|",
              "(10|127)(\\." + OCTET + "){3}",
              "(192\\.168|169\\.254|172\\.(1[6-9]|2\\d|3[01]))(\\." + OCTET + "){2}",
              "\\[(::1|(f[cd][0-9a-f]{2}|fe[89ab][0-9a-f]):[0-9a-f:]+)\\]",
              "localhost|.+\\.(local|home\\.arpa|internal)"));

  /** Thrown when text is not a usable server URL. */
  public static final class InvalidUrlException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final boolean unsafe;

    private InvalidUrlException(boolean unsafe) {
      this.unsafe = unsafe;
    }

    /** Returns true for plain HTTP outside the local network, and false for a malformed URL. */
    public boolean isUnsafe() {
      return unsafe;
    }
  }

  /**
   * Parses a typed or pasted address. The scheme defaults to HTTP for a local host, and to HTTPS
   * otherwise.
   *
   * @throws InvalidUrlException if it is malformed or unsafe
   */
  public static ServerUrl parse(String typed) {
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "").strip();
    URI uri;
    try {
      uri = new URI(text.contains("://") ? text : "//" + text);
    } catch (URISyntaxException e) {
      throw new InvalidUrlException(false);
    }
    if (uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() > 0xFFFF) {
      throw new InvalidUrlException(false);
    }
    String host = uri.getHost().toLowerCase(Locale.ROOT);
    String keyHash = keyHashOf(uri);
    boolean local = LOCAL_HOST.matcher(host).matches();
    String scheme =
        Objects.requireNonNullElse(uri.getScheme(), local && keyHash.isEmpty() ? "http" : "https")
            .toLowerCase(Locale.ROOT);
    if (!scheme.equals("https") && !(scheme.equals("http") && local)) {
      throw new InvalidUrlException(scheme.equals("http"));
    }
    String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
    return new ServerUrl(
        scheme + "://" + host + port + uri.getRawPath().replaceFirst("/*$", "/"), keyHash);
  }

  /** Returns the hash after {@code #key=}, which {@code serve --lan} puts in its QR code. */
  private static String keyHashOf(URI uri) {
    String fragment = Objects.requireNonNullElse(uri.getFragment(), "");
    if (!fragment.startsWith(KEY_PREFIX)) {
      return "";
    } else if (!fragment.matches(KEY_PREFIX + "[A-Za-z0-9_-]{43}")
        || "http".equalsIgnoreCase(uri.getScheme())) {
      throw new InvalidUrlException(false);
    }
    return fragment.substring(KEY_PREFIX.length());
  }

  /** Returns the address with its key, as it is shown and stored. */
  public String text() {
    return keyHash.isEmpty() ? url : url + "#" + KEY_PREFIX + keyHash;
  }

  public boolean isPlainHttp() {
    return url.startsWith("http:");
  }
}
