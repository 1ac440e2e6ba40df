package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --index} option of every command that uses an index. */
final class IndexOption {
  @Option(names = "--index", paramLabel = "DIR", description = "The index, if not the default one.")
  private @Nullable Path named;

  private final DefaultIndex defaultIndex;

  IndexOption(DefaultIndex defaultIndex) {
    this.defaultIndex = defaultIndex;
  }

  boolean isNamed() {
    return named != null;
  }

  /** The folder that was named, or else the default index. */
  Path folder() throws IOException {
    return named != null ? named : defaultIndex.folder();
  }
}
