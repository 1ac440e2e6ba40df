package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --index} option of every command that uses an index. */
final class IndexOption {
  @Option(names = "--index", paramLabel = "DIR", description = "The index, if not the default one.")
  private @Nullable Path explicitFolder;

  private final DefaultIndex defaultIndex;

  IndexOption(DefaultIndex defaultIndex) {
    this.defaultIndex = defaultIndex;
  }

  boolean isExplicit() {
    return explicitFolder != null;
  }

  /** Like {@link #folder}, but does not build a missing default index. */
  Path path() {
    return explicitFolder != null ? explicitFolder : defaultIndex.path();
  }

  /** Returns the folder given by {@code --index}, or else that of the default index. */
  Path folder() throws IOException {
    return explicitFolder != null ? explicitFolder : defaultIndex.folder();
  }
}
