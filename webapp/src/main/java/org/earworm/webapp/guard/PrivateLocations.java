package org.earworm.webapp.guard;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Router;

/**
 * Keeps the server's paths out of the errors that visitors see. The library's messages are written
 * for an index's owner, and name the file that is damaged.
 */
public final class PrivateLocations {
  private static final Logger LOG = Logger.getLogger(PrivateLocations.class.getName());

  private final List<String> spellings = new ArrayList<>();

  /** Creates the guard for the server's own files and folders, which must exist. */
  public PrivateLocations(List<Path> paths) throws IOException {
    for (Path path : paths) {
      spellings.add(path.toRealPath().toString());
      spellings.add(path.toAbsolutePath().toString());
      // A folder's relative name may be an ordinary word, such as "index".
      if (!path.toString().isEmpty()) {
        spellings.add(Files.isDirectory(path) ? path + File.separator : path.toString());
      }
    }
  }

  /** Returns the problem for a failure. One that names a path is the server's fault, and logged. */
  public HttpProblem problemForVisitor(Exception failure) {
    HttpProblem problem = Router.problem(failure);
    String detail = String.valueOf(problem.getMessage());
    if (spellings.stream().noneMatch(detail::contains)) {
      return problem;
    }
    LOG.severe(detail);
    return new HttpProblem(500, "The server cannot use its own data. Its log says why.");
  }
}
