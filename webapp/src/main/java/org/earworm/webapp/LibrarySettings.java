package org.earworm.webapp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.earworm.searcher.json.LinkTemplate;

/**
 * How a server treats the user's own music.
 *
 * @param watchedFolders folders that the index is kept in step with, which requires an index in a
 *     folder
 * @param shareAudio whether recordings are served even if other machines can reach the server
 * @param report receives a line for each change that watching makes, and for each problem
 */
public record LibrarySettings(
    List<Path> watchedFolders,
    boolean shareAudio,
    Optional<LinkTemplate> linkTemplate,
    Consumer<String> report) {
  public static final LibrarySettings DEFAULT =
      new LibrarySettings(List.of(), false, Optional.empty(), line -> {});
}
