package org.earworm.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.earworm.webapp.ServerSettings;

/** Tells a server's owner what people on other machines can see and do. */
final class ExposureNotice {
  private ExposureNotice() {}

  /** Returns the notice, which is empty if only this machine can reach the server. */
  static List<String> lines(ServerSettings settings) throws IOException {
    boolean isOnNetwork = !InetAddress.getByName(settings.host()).isLoopbackAddress();
    if (!isOnNetwork && !settings.behindProxy()) {
      return List.of();
    }
    boolean sharesAudio = settings.library().shareAudio();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Without a password, anyone who can reach "
            + (isOnNetwork ? "this port over the network" : "the proxy")
            + " can now:");
    lines.add("  - search and list every song, with its file name, tags, lyrics and cover");
    lines.add("  - download every melody, use the studio, and read /metrics");
    if (sharesAudio) {
      lines.add("  - play and download your recordings");
    }
    if (settings.contributionsFolder().isPresent()) {
      lines.add("  - register, and send recordings for you to review");
    }
    if (!sharesAudio) {
      lines.add("Results play their notes, and not your recordings. See --share-audio.");
    }
    if (settings.store().folder().isPresent()) {
      lines.add("Adding, correcting and deleting songs needs the admin token.");
    }
    if (isOnNetwork && settings.certificate().isEmpty()) {
      lines.add("This is plain HTTP, so searches, tokens and passwords reach it unencrypted.");
    }
    return lines;
  }
}
