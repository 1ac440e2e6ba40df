package org.earworm.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.RecordingKind;
import org.earworm.indexer.scan.IndexRun;
import org.earworm.searcher.json.ApiJson;
import org.earworm.symbolic.ScoreFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code index} command: adds files to an index, or brings it up to date with them. */
@Command(
    name = "index",
    description = {
      "Puts recordings, scores and zips of them into an index.",
      "Scores may be in " + ScoreFormat.NAMES + ".",
      "Run it again to take in what has changed, or to go on after a stop. Songs from other paths stay."
    },
    sortOptions = false,
    sortSynopsis = false)
final class IndexCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final CatalogOption index;

  @Option(
      names = "--recordings",
      paramLabel = "KIND",
      description =
          "Take each recording for a solo or a mix, or tell by its sound (auto). Later runs remember it.")
  private @Nullable RecordingKind kind;

  @Option(
      names = "--rebuild",
      description = "In OpenSearch, make a new index of these paths alone, then swap it in.")
  private boolean rebuild;

  @Option(names = "--json", description = "Print the summary as a JSON object.")
  private boolean json;

  private final Terminal terminal;

  IndexCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    String location = index.store().toString();
    Indexer.Summary summary;
    try (ProgressBar bar = new ProgressBar(terminal, System::nanoTime)) {
      summary =
          terminal.runSetup(
              "file",
              List.of(location),
              json,
              () -> IndexRun.index(paths, index.store(), Optional.ofNullable(kind), rebuild, bar));
    }
    summary
        .skipped()
        .forEach(
            skippedFile ->
                terminal.warn("Skipped " + skippedFile.file() + ": " + skippedFile.cause()));
    summary.warnings().forEach(terminal::warn);
    summary.barren().stream()
        .filter(Files::isDirectory)
        .forEach(path -> terminal.warn(path + " holds no score or recording that can be read."));
    if (json) {
      terminal.printJson(json(summary));
    } else if (summary.songs() + summary.removed() > 0) {
      terminal.print(summaryText(summary, location));
    }
    return summary.barren().isEmpty() ? 0 : 1;
  }

  private static String summaryText(Indexer.Summary summary, String location) {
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
        + location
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
    line.add(
        "skipped",
        ApiJson.array(
            summary.skipped(),
            skippedFile -> ApiJson.rejection("file", skippedFile.file(), skippedFile.cause())));
    line.add("warnings", ApiJson.array(summary.warnings(), JsonPrimitive::new));
    return line;
  }
}
