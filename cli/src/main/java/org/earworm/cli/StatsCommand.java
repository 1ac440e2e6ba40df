package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.index.lucene.IndexStats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code stats} command: prints the size of an index and its source folders. */
@Command(
    name = "stats",
    description = "Shows what an index holds, and where that came from.",
    sortOptions = false,
    sortSynopsis = false)
final class StatsCommand implements Callable<Integer> {
  @Mixin private final IndexOption index;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  private final Terminal terminal;

  StatsCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new IndexOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    Path folder = index.folder();
    IndexStats stats =
        terminal.runSetup("file", List.of(folder.toString()), json, () -> IndexStats.of(folder));
    if (json) {
      terminal.printJson(json(stats));
      return 0;
    }
    terminal.print(
        String.format(
            Locale.ROOT,
            "%s holds %s in %s and %s. It takes %,.1f MB.",
            folder,
            Terminal.count(stats.songs(), "song"),
            Terminal.count(stats.lines(), "line"),
            Terminal.count(stats.notes(), "note"),
            stats.bytes() / 0x1p20));
    terminal.print("    songs     files   skipped  from");
    stats
        .collections()
        .forEach(
            root ->
                terminal.print(
                    String.format(
                        Locale.ROOT,
                        "%,9d %,9d %,9d  %s",
                        root.songs(),
                        root.files(),
                        root.skipped(),
                        root.path())));
    return 0;
  }

  private static JsonObject json(IndexStats stats) {
    JsonArray collections = new JsonArray();
    for (IndexStats.SourceRoot root : stats.collections()) {
      JsonObject collection = new JsonObject();
      collection.addProperty("path", root.path());
      collection.addProperty("songs", root.songs());
      collection.addProperty("files", root.files());
      collection.addProperty("skipped", root.skipped());
      collections.add(collection);
    }
    JsonObject line = new JsonObject();
    line.addProperty("songs", stats.songs());
    line.addProperty("lines", stats.lines());
    line.addProperty("notes", stats.notes());
    line.addProperty("bytes", stats.bytes());
    line.addProperty("format", stats.format());
    line.add("collections", collections);
    return line;
  }
}
