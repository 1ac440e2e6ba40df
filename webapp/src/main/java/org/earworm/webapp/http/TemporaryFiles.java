package org.earworm.webapp.http;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;

/**
 * Creates a server's private temporary files. Each is named after its process, so that the next
 * server can tell what a killed one left from what a running one uses.
 */
public final class TemporaryFiles {
  private static final Logger LOG = Logger.getLogger(TemporaryFiles.class.getName());
  private static final Pattern NAME =
      Pattern.compile("earworm-(?:query|media)(?:-(\\d{1,18})-)?\\d+");

  /** No request lasts this long, so an older file is abandoned even if its process is unknown. */
  private static final Duration MAX_AGE = Duration.ofHours(1);

  private TemporaryFiles() {}

  /** Creates a file for a posted recording or score. */
  static Path forQuery() throws IOException {
    return DiskProblems.storingIn(
        parent(), () -> Files.createTempFile(parent(), prefix("query"), ""));
  }

  /** Creates a folder for converted recordings and covers. */
  public static Path forMedia() throws IOException {
    return DiskProblems.storingIn(
        parent(), () -> Files.createTempDirectory(parent(), prefix("media")));
  }

  private static Path parent() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static String prefix(String kind) {
    return "earworm-" + kind + "-" + ProcessHandle.current().pid() + "-";
  }

  /** Deletes what this user's killed servers left. */
  public static void deleteAbandoned() {
    for (File file : Objects.requireNonNullElse(parent().toFile().listFiles(), new File[0])) {
      try {
        if (isAbandoned(file) && isOwn(file.toPath())) {
          IOUtils.rm(file.toPath());
        }
      } catch (IOException e) {
        LOG.fine(file + " is left for the next start: " + e);
      }
    }
  }

  private static boolean isAbandoned(File file) {
    Matcher name = NAME.matcher(file.getName());
    if (!name.matches()) {
      return false;
    }
    Instant written = Instant.ofEpochMilli(file.lastModified());
    if (name.group(1) == null) {
      return written.plus(MAX_AGE).isBefore(Instant.now());
    }
    // A process that is younger than the file has only been given the same id, as in a container.
    return ProcessHandle.of(Long.parseLong(name.group(1)))
        .map(process -> process.info().startInstant().filter(written::isBefore).isPresent())
        .orElse(true);
  }

  /** Another user could swap a folder's content for links while it is being deleted. */
  private static boolean isOwn(Path file) throws IOException {
    Path probe = Files.createTempFile(parent(), prefix("query"), "");
    try {
      UserPrincipal user = Files.getOwner(probe);
      return user.equals(Files.getOwner(file, LinkOption.NOFOLLOW_LINKS));
    } finally {
      Files.delete(probe);
    }
  }
}
