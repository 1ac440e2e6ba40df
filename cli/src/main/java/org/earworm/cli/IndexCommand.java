package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.indexer.Indexer;
import org.earworm.webapp.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = {
      "Puts MIDI, ABC and MusicXML files, and zips of them, into an index.",
      "Run it again to take in what has changed. Songs from other paths stay."
    },
    sortOptions = false,
    sortSynopsis = false)
final class IndexCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final IndexOption index;

  @Option(names = "--json", description = "Print the summary as a JSON object.")
  private boolean json;

  private final Terminal terminal;

  IndexCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new IndexOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    Path folder = index.folder();
    Indexer.Summary summary;
    try (ProgressBar bar = new ProgressBar(terminal, System::nanoTime)) {
      summary =
          terminal.forAll(
              "file", List.of(folder.toString()), json, () -> Indexer.index(paths, folder, bar));
    }
    summary
        .skipped()
        .forEach(each -> terminal.warn("Skipped " + each.file() + ": " + each.cause()));
    summary.warnings().forEach(terminal::warn);
    summary.barren().stream()
        .filter(Files::isDirectory)
        .forEach(
            path -> terminal.warn(path + " holds no MIDI, ABC or MusicXML file that can be read."));
    if (json) {
      terminal.out().println(json(summary));
    } else if (summary.songs() + summary.removed() > 0) {
      terminal.print(sentence(summary, folder));
    }
    return summary.barren().isEmpty() ? 0 : 1;
  }

  private static String sentence(Indexer.Summary summary, Path folder) {
    String changes =
        summary.added() == summary.songs() && summary.removed() == 0
            ? ""
            : String.format(
                Locale.ROOT,
                ": %,d added, %,d updated, %,d removed, %,d unchanged",
                summary.added(),
                summary.updated(),
                summary.removed(),
                unchanged(summary));
    String skipped =
        summary.skipped().isEmpty()
            ? ""
            : String.format(Locale.ROOT, " Skipped %,d.", summary.skipped().size());
    return "Indexed "
        + Terminal.count(summary.songs(), "song")
        + " into "
        + folder
        + changes
        + "."
        + skipped;
  }

  private static int unchanged(Indexer.Summary summary) {
    return summary.songs() - summary.added() - summary.updated();
  }

  private static JsonObject json(Indexer.Summary summary) {
    JsonObject line = new JsonObject();
    line.addProperty("songs", summary.songs());
    line.addProperty("added", summary.added());
    line.addProperty("updated", summary.updated());
    line.addProperty("removed", summary.removed());
    line.addProperty("unchanged", unchanged(summary));
    JsonArray skipped = new JsonArray();
    summary.skipped().forEach(each -> skipped.add(Json.refusal("file", each.file(), each.cause())));
    line.add("skipped", skipped);
    JsonArray warnings = new JsonArray();
    summary.warnings().forEach(warnings::add);
    line.add("warnings", warnings);
    return line;
  }
}
