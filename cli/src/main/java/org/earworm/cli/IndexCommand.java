package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.indexer.Indexer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = {
      "Puts MIDI files into an index.",
      "Each path takes the place of what came from it before; other songs stay."
    })
final class IndexCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "MIDI files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final IndexOption index;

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
      summary = Indexer.index(paths, folder, bar);
    }
    summary
        .skipped()
        .forEach(each -> terminal.warn("Skipped " + each.file() + ": " + each.cause()));
    String skipped =
        summary.skipped().isEmpty()
            ? ""
            : ", and skipped " + count(summary.skipped().size(), "file");
    terminal.print("Indexed " + count(summary.songs(), "song") + " into " + folder + skipped + ".");
    return summary.skipped().stream().anyMatch(each -> paths.contains(each.file())) ? 1 : 0;
  }

  private static String count(int number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
