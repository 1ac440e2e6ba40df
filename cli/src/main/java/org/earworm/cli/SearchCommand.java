package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.lucene.util.IOUtils;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongMetadata;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.LinkTemplate;
import org.earworm.searcher.json.SongJson;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The {@code search} command: runs each audio, score, typed or text query and prints its matches.
 */
@Command(
    name = "search",
    description = "Finds the songs that hold a tune.",
    sortOptions = false,
    sortSynopsis = false)
final class SearchCommand implements Callable<Integer> {
  private interface QueryFactory {
    SearchQuery create(String text) throws IOException;
  }

  private record QueryInput(String text, QueryFactory factory) {
    /** Starts making the query on another thread, and returns an input that waits for it. */
    QueryInput inBackground() {
      FutureTask<SearchQuery> query = new FutureTask<>(() -> factory.create(text));
      Thread thread = new Thread(query);
      thread.setDaemon(true);
      thread.start();
      return new QueryInput(
          text,
          unused -> {
            try {
              return query.get();
            } catch (ExecutionException e) {
              throw IOUtils.rethrowAlways(Objects.requireNonNull(e.getCause()));
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
              throw new InterruptedIOException("the search was interrupted");
            }
          });
    }
  }

  @Parameters(
      paramLabel = "FILE",
      description = "A recording, or a score such as a MIDI file. Other words are read as notes.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--notes",
      paramLabel = "NOTES",
      description = {
        "Note names, with octaves and beats if you know them: 'C4 C4 G4 G4 A4 A4 G4:2'.",
        "Also do-re-mi, numbers, German names, ABC and Plaine & Easie."
      })
  private List<String> notes = new ArrayList<>();

  @Option(
      names = "--parsons",
      paramLabel = "CODE",
      description = "Up, down, repeat, or ? for unsure: '*RURURD'.")
  private List<String> parsons = new ArrayList<>();

  @Option(
      names = "--taps",
      paramLabel = "SECONDS",
      description = "The time of each tap of a rhythm: '0 0.5 1 1.75 2'.")
  private List<String> taps = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "WORDS",
      description = "Words of the title, artist or lyrics. With a tune, they narrow its search.")
  private @Nullable String words;

  @Option(
      names = "--filter",
      paramLabel = "FIELD=VALUE",
      description =
          "Search only songs with this field, as in rhythm=jig or key=Dm. May be repeated.")
  private List<String> filters = new ArrayList<>();

  @Option(names = "--fields", description = "Show each song's fields, as --filter does.")
  private boolean showFields;

  @Option(
      names = "--instrument",
      paramLabel = "KIND",
      description = TranscribeCommand.INSTRUMENT_HELP)
  private Instrument instrument = Instrument.ANY;

  @Mixin private final CatalogOption index;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = PositiveIntConverter.class,
      description = "Show N songs (default: ${DEFAULT-VALUE}).")
  private int top = 10;

  @ArgGroup private CandidateOptions candidateOptions = new CandidateOptions();

  @Mixin private final TimeLimitOption timeLimit = new TimeLimitOption();

  @Option(names = "--explain", description = "Show each ranking stage's part in every score.")
  private boolean explain;

  @Option(names = "--json", description = "Print a JSON object for each query.")
  private boolean json;

  @Option(names = "--m3u", description = "Print the songs as a playlist, for a music player.")
  private boolean m3u;

  @Mixin private final LinkTemplateOption links = new LinkTemplateOption();

  @Spec private @Nullable CommandSpec spec;

  private final Terminal terminal;

  SearchCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    List<QueryInput> inputs = inputs(Objects.requireNonNull(spec).commandLine());
    if (m3u && (json || explain)) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--m3u goes with neither --json nor --explain");
    }
    Optional<LinkTemplate> template = links.template();
    if (files.contains(inputs.get(0).text()) && new File(inputs.get(0).text()).isFile()) {
      // A recording is heard while the index is opened.
      inputs.set(0, inputs.get(0).inBackground());
    }
    boolean allSucceeded = true;
    try (SearchEngine searcher =
        terminal.runSetup(
            "query", inputs.stream().map(QueryInput::text).toList(), json, index::open)) {
      if (m3u) {
        terminal.print(M3uPlaylist.HEADER);
      }
      for (QueryInput input : inputs) {
        allSucceeded &=
            terminal.tryRun(
                "query",
                input.text(),
                json,
                () -> search(searcher, input, template, inputs.size() > 1));
      }
    }
    return allSucceeded ? 0 : 1;
  }

  /** Returns the queries in command-line order. */
  private List<QueryInput> inputs(CommandLine command) {
    List<QueryInput> inputs = new ArrayList<>();
    for (QueryArgument argument :
        QueryArgument.of(
            command.getParseResult(),
            Map.of(
                "FILE",
                files,
                "NOTES",
                notes,
                "CODE",
                parsons,
                "SECONDS",
                taps,
                "WORDS",
                words == null ? List.of() : List.of(words)))) {
      switch (argument.label()) {
        case "FILE" ->
            inputs.add(
                new QueryInput(
                    argument.text(),
                    file -> SearchQuery.file(Path.of(file), instrument, Recording.MAX_SECONDS)));
        case "NOTES" -> inputs.add(new QueryInput(argument.text(), SearchQuery::notes));
        case "CODE" -> inputs.add(new QueryInput(argument.text(), SearchQuery::parsons));
        case "SECONDS" -> inputs.add(new QueryInput(argument.text(), SearchQuery::taps));
        case "WORDS" -> words = argument.text();
        default -> inputs.add(new QueryInput(argument.text(), QueryArgument::guessQuery));
      }
    }
    if (inputs.isEmpty() && words != null) {
      inputs.add(new QueryInput(words, SearchQuery::text));
    } else if (inputs.isEmpty() && !filters.isEmpty()) {
      inputs.add(new QueryInput(String.join(" ", filters), unused -> SearchQuery.EVERY_SONG));
    } else if (inputs.isEmpty()) {
      throw new CommandLine.ParameterException(
          command, "Give a file, --notes, --parsons, --taps or --text");
    }
    return inputs;
  }

  private void search(
      SearchEngine searcher,
      QueryInput input,
      Optional<LinkTemplate> template,
      boolean oneOfSeveral)
      throws IOException {
    long startNanos = System.nanoTime();
    SearchQuery query = input.factory().create(input.text());
    SearchOptions options =
        new SearchOptions(top, candidateOptions.candidates(), timeLimit.limitFor(candidateOptions));
    SearchResults result =
        searcher.where(filters).search(words == null ? query : query.withText(words), options);
    double millis = (System.nanoTime() - startNanos) / 1e6;
    if (json) {
      terminal.printJson(
          new SongJson(template, true)
              .search(input.text(), millis, result, result.rows(), this::addExplanation));
      return;
    } else if (m3u) {
      printPlaylist(result);
    } else {
      if (oneOfSeveral) {
        terminal.print(input.text() + ":");
      }
      ResultTable.table(result, template, explain, showFields || !filters.isEmpty())
          .forEach(terminal::print);
    }
    result.problem().ifPresent(found -> terminal.warn(found.advice()));
    if (result.cutShort()) {
      terminal.warn("The search was cut short, and may have missed songs. Raise --time-limit.");
    }
  }

  private void addExplanation(ResultRow row, JsonObject result) {
    if (explain) {
      result.add("explanation", ExplanationFormat.json(row.ranked().explain()));
    }
  }

  /** Players cannot open a file inside an archive, and a contribution is never handed out. */
  private void printPlaylist(SearchResults result) throws IOException {
    for (ResultRow row : result.rows()) {
      SongMetadata song = row.song();
      Optional<FileLocation> file =
          index.fileOf(song).filter(found -> song.source().endsWith(found.name()));
      if (file.isPresent()) {
        M3uPlaylist.entry(row, file.get()).forEach(terminal::print);
      } else {
        terminal.warn(song.source() + " is left out, as a player cannot open it.");
      }
    }
  }
}
