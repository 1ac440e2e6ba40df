package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.contributions.store.Backup;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.guard.AdminToken;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code backup} command: writes an index, its uploads and its contributions to a zip file. */
@Command(
    name = "backup",
    description =
        "Writes an index, its uploads and its contributions to one file. A server may be running.",
    sortOptions = false,
    sortSynopsis = false)
final class BackupCommand implements Callable<Integer> {
  static final String CLUSTER_NOTE =
      "The songs in OpenSearch are not in a backup. Use the cluster's snapshots for them.";

  @Parameters(paramLabel = "FILE", description = "A new zip file.")
  private Path file = Path.of("");

  @Mixin private final CatalogOption index;

  @Option(
      names = "--contributions",
      paramLabel = "DIR",
      description = "The folder that serve was given.")
  private @Nullable Path contributions;

  private final Terminal terminal;

  BackupCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    if (index.cluster().isPresent()) {
      if (contributions == null) {
        throw new BadInputException(
            CLUSTER_NOTE + " To back up accounts and recordings, give --contributions.");
      }
      Backup.writeContributions(file, contributions);
      terminal.print("Backed up " + contributions + " to " + file + ". " + CLUSTER_NOTE);
      return 0;
    }
    // Building a default index must not hide that the real one is on an unplugged disk.
    Backup.requireReachable(index.path());
    Path folder = index.folder();
    Backup.write(file, folder, Optional.ofNullable(contributions), AdminToken.file(folder));
    terminal.print(
        "Backed up "
            + folder
            + (contributions == null
                ? ", without accounts or contributions,"
                : " and " + contributions)
            + " to "
            + file
            + ".");
    return 0;
  }
}
