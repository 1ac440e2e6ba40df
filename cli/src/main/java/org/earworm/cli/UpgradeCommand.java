package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.earworm.index.store.IndexVersion;
import org.earworm.index.store.UpgradeResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code upgrade} command: rewrites an older index in the current format. */
@Command(
    name = "upgrade",
    description = {
      "Rewrites an index from an earlier release in this release's format.",
      "It needs no source files, and searches go on meanwhile."
    },
    sortOptions = false,
    sortSynopsis = false)
final class UpgradeCommand implements Callable<Integer> {
  @Mixin private final CatalogOption index;

  @Option(names = "--force", description = "Rewrite the index even if its format is current.")
  private boolean force;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  private final Terminal terminal;

  UpgradeCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    String location = index.store().toString();
    UpgradeResult result =
        terminal.runSetup("file", List.of(location), json, () -> index.store().upgrade(force));
    if (json) {
      JsonObject line = new JsonObject();
      line.addProperty("from", result.from().toString());
      line.addProperty("format", IndexVersion.CURRENT.toString());
      line.addProperty("rewritten", result.rewritten());
      line.addProperty("songs", result.songs());
      terminal.printJson(line);
    } else if (result.rewritten()) {
      terminal.print(
          "Rewrote %s in %s, in format %s."
              .formatted(Terminal.count(result.songs(), "song"), location, IndexVersion.CURRENT));
    } else {
      terminal.print(
          location + " has the current format, " + IndexVersion.CURRENT + ". Nothing was changed.");
    }
    return 0;
  }
}
