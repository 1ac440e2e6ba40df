package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.searcher.Evaluation;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.json.ApiJson;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code eval} command: runs labelled queries and reports MRR, top-k accuracy and latency. */
@Command(
    name = "eval",
    description = "Measures searches whose right answers are known.",
    sortOptions = false,
    sortSynopsis = false)
final class EvalCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "QUERIES.tsv",
      description =
          "A table with the columns query (a file, relative to the table) and source (its song, as in tune.mid or book.abc#3).")
  private String queryList = "";

  @Mixin private final CatalogOption index;

  @ArgGroup private CandidateOptions candidateOptions = new CandidateOptions();

  @Mixin private final TimeLimitOption timeLimit = new TimeLimitOption();

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  private final Terminal terminal;
  private boolean everyFileFound = true;

  EvalCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    try (MelodySearcher searcher =
        terminal.runSetup("file", List.of(queryList), json, this::open)) {
      boolean succeeded =
          terminal.tryRun(
              "file",
              queryList,
              json,
              () ->
                  report(
                      Evaluation.run(
                          searcher,
                          Path.of(queryList),
                          candidateOptions.candidates().orElseGet(searcher::defaultCandidates),
                          timeLimit.limitFor(candidateOptions))));
      return succeeded && everyFileFound ? 0 : 1;
    }
  }

  private MelodySearcher open() throws IOException {
    return index.cluster().isPresent()
        ? MelodySearcher.openCluster(index.cluster().get())
        : MelodySearcher.open(index.folder());
  }

  private void report(Evaluation evaluation) {
    for (Evaluation.Outcome outcome : evaluation.outcomes()) {
      outcome
          .problem()
          .ifPresent(problem -> terminal.warn(outcome.query() + " counts as a miss. " + problem));
      everyFileFound &= Files.isRegularFile(outcome.query());
    }
    JsonObject measures = new JsonObject();
    measures.addProperty("queries", evaluation.outcomes().size());
    measures.addProperty("mrr", ApiJson.rounded(evaluation.meanReciprocalRank(), 4));
    for (int count : List.of(1, 5, 10)) {
      measures.addProperty("top" + count, ApiJson.rounded(evaluation.top(count), 4));
    }
    measures.addProperty("candidateRecall", ApiJson.rounded(evaluation.candidateRecall(), 4));
    measures.addProperty("medianMillis", ApiJson.rounded(evaluation.millisAt(0.5), 1));
    measures.addProperty("p95Millis", ApiJson.rounded(evaluation.millisAt(0.95), 1));
    measures.addProperty(
        "cutShort", evaluation.outcomes().stream().filter(Evaluation.Outcome::cutShort).count());
    if (json) {
      terminal.printJson(measures);
    } else {
      measures
          .asMap()
          .forEach(
              (name, value) -> terminal.print(String.format(Locale.ROOT, "%-16s %s", name, value)));
    }
  }
}
