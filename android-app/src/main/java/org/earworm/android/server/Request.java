package org.earworm.android.server;

import android.net.Uri;

/**
 * What is asked of a server.
 *
 * @param path from the server's address, with its parameters encoded
 * @param token empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Sent, and never compared.
public record Request(String method, String path, String token, byte[] body) {
  public static Request of(String method, String path) {
    return new Request(method, path, "", new byte[0]);
  }

  /** Adds a parameter. */
  public Request with(String name, Object value) {
    String pair = name + "=" + Uri.encode(String.valueOf(value));
    return new Request(method, path + (path.contains("?") ? "&" : "?") + pair, token, body);
  }

  public Request carrying(byte[] bytes) {
    return new Request(method, path, token, bytes);
  }

  public Request as(String bearer) {
    return new Request(method, path, bearer, body);
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
