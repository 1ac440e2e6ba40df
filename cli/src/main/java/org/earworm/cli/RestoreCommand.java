package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.contributions.publish.ContributionPublisher;
import org.earworm.contributions.store.Restoration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code restore} command: unpacks a backup and republishes its contributions. */
@Command(
    name = "restore",
    description = "Unpacks a backup into new folders.",
    sortOptions = false,
    sortSynopsis = false)
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "What backup wrote.")
  private Path file = Path.of("");

  @Mixin private final CatalogOption index;

  @Option(
      names = "--contributions",
      paramLabel = "DIR",
      description = "Where the accounts and contributions go.")
  private @Nullable Path contributions;

  private final Terminal terminal;

  RestoreCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    Optional<Path> folder =
        index.cluster().isPresent() ? Optional.empty() : Optional.of(index.path());
    if (!Restoration.restore(file, folder, Optional.ofNullable(contributions))) {
      terminal.print(
          "Restored "
              + contributions
              + ". A server with this folder publishes its approved recordings. "
              + (folder.isEmpty() ? BackupCommand.CLUSTER_NOTE : "The backup has no index."));
      return 0;
    }
    if (contributions != null) {
      ContributionPublisher.publish(contributions, index.path());
    }
    terminal.print(
        "Restored " + index.path() + (contributions == null ? "" : " and " + contributions) + ".");
    return 0;
  }
}
