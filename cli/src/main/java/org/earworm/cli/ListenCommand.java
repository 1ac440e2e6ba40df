package org.earworm.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.audio.Instrument;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.SongJson;
import org.earworm.searcher.live.LiveSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code listen} command: searches for what the microphone hears. */
@Command(
    name = "listen",
    description = "Finds the song that you hum into the microphone.",
    footer = "%nIt stops when a song is sure, or when you do.",
    sortOptions = false,
    sortSynopsis = false)
final class ListenCommand implements Callable<Integer> {
  private static final String QUERY_NAME = "microphone";

  @Option(
      names = "--microphone",
      paramLabel = "NAME",
      description =
          "A part of the device's name, if not the default one. earworm doctor lists them.")
  private String microphone = "";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      converter = PositiveIntConverter.class,
      description = "Listen for at most this long (default and limit: ${DEFAULT-VALUE}).")
  private int seconds = LiveSearch.MAX_SECONDS;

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

  @Mixin private final TimeLimitOption timeLimit = new TimeLimitOption();

  @Option(names = "--json", description = "Print a JSON object, as search does.")
  private boolean json;

  private final Terminal terminal;
  private String leaderId = "";

  ListenCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    if (seconds > LiveSearch.MAX_SECONDS) {
      throw new BadInputException("--seconds can be at most " + LiveSearch.MAX_SECONDS + ".");
    }
    return terminal.tryRun("query", QUERY_NAME, json, this::listen) ? 0 : 1;
  }

  private void listen() throws IOException {
    try (SearchEngine searcher = index.open();
        MicrophoneLine input = MicrophoneLine.open(microphone)) {
      terminal.printErr("Listening. Hum, sing or play the tune.");
      SearchOptions options = new SearchOptions(top, timeLimit.orDefault());
      print(
          new Listener(input, query -> searcher.search(query, options), this::showLeader)
              .listen(instrument, seconds));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the listening was interrupted");
    }
  }

  private void showLeader(SearchResults results) {
    for (ResultRow leader : results.rows().stream().limit(1).toList()) {
      if (terminal.interactive() && !leader.song().id().equals(leaderId)) {
        leaderId = leader.song().id();
        terminal.printErr(
            "Go on. So far: "
                + ResultTable.name(leader.song().label().title(), leader.song().label().artist()));
      }
    }
  }

  private void print(LiveSearch.LiveResults heard) {
    SearchResults results = heard.results();
    if (json) {
      terminal.printJson(
          new SongJson(Optional.empty(), true)
              .search(QUERY_NAME, heard.millis(), results, results.rows(), (row, result) -> {}));
    } else {
      ResultTable.table(results, Optional.empty(), false, false).forEach(terminal::print);
      results.problem().ifPresent(found -> terminal.warn(found.advice()));
    }
  }
}
