package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.earworm.indexer.scan.ManifestEditor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code remove} command: removes songs from an index by path or id. */
@Command(
    name = "remove",
    description = {
      "Takes songs out of an index. Their files stay.",
      "Indexing those again brings them back."
    },
    sortOptions = false,
    sortSynopsis = false)
final class RemoveCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH|ID",
      arity = "1..*",
      description = "A folder or a file, even one that is gone, or the id of a song.")
  private List<String> targets = new ArrayList<>();

  @Mixin private final CatalogOption index;

  @Option(names = "--json", description = "Print a JSON object for each.")
  private boolean json;

  private final Terminal terminal;

  RemoveCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    List<Integer> removedCounts =
        terminal.runSetup(
            "file", targets, json, () -> ManifestEditor.remove(targets, index.store()));
    for (int i = 0; i < targets.size(); i++) {
      if (removedCounts.get(i) == 0) {
        terminal.reportError(
            "file",
            targets.get(i),
            json,
            "The index holds no song from this path, nor with this id. See: earworm stats");
      } else if (json) {
        JsonObject line = new JsonObject();
        line.addProperty("file", targets.get(i));
        line.addProperty("removed", removedCounts.get(i));
        terminal.printJson(line);
      } else {
        terminal.print(
            targets.get(i) + ": Removed " + Terminal.count(removedCounts.get(i), "song") + ".");
      }
    }
    return removedCounts.contains(0) ? 1 : 0;
  }
}
