package org.earworm.webapp.media;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.RouteRequest;

/** Who may hear a server's recordings. */
public enum AudioAccess {
  NOBODY,
  /** The users of the server's own machine. */
  LOOPBACK,
  EVERYONE;

  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(([\\w-]+\\.)*localhost|127(\\.\\d{1,3}){3}|\\[::1\\])(:\\d+)?");

  /** Returns the access of a server that listens at a host. */
  public static AudioAccess of(String host, boolean behindProxy, boolean isShared) {
    try {
      boolean isLocal = !behindProxy && InetAddress.getByName(host).isLoopbackAddress();
      return isShared ? EVERYONE : isLocal ? LOOPBACK : NOBODY;
    } catch (UnknownHostException reportedWhenListening) {
      return NOBODY;
    }
  }

  /**
   * Throws a 403 problem unless a request may have audio. A request through a proxy also arrives on
   * loopback, but shows in the headers.
   */
  void check(RouteRequest request) {
    boolean isLocal =
        LOOPBACK_HOST.matcher(request.header("Host")).matches()
            && Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP")
                .allMatch(header -> request.header(header).isEmpty());
    if (this == NOBODY || (this == LOOPBACK && !isLocal)) {
      throw new HttpProblem(
          403, "This server does not share its recordings. Start it with --share-audio.");
    }
  }
}
