package org.earworm.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.internal.DetailedAnswer;
import org.earworm.searcher.internal.SearcherInternals;
import org.earworm.webapp.json.ApiJson;
import org.earworm.webapp.json.SongDetails;
import org.earworm.webapp.search.LiveSearchState;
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
  private int seconds = LiveSearchState.MAX_SECONDS;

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
  private double searchMillis;

  ListenCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    if (seconds > LiveSearchState.MAX_SECONDS) {
      throw new BadInputException("--seconds can be at most " + LiveSearchState.MAX_SECONDS + ".");
    }
    return terminal.tryRun("query", QUERY_NAME, json, this::listen) ? 0 : 1;
  }

  private void listen() throws IOException {
    try (MelodySearcher searcher = index.searcher(terminal);
        MicrophoneLine input = MicrophoneLine.open(microphone)) {
      terminal.printErr("Listening. Hum, sing or play the tune.");
      print(
          new Listener(input, instrument, query -> search(searcher, query))
              .listen(seconds, this::showLeader));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the listening was interrupted");
    }
  }

  private DetailedAnswer search(MelodySearcher searcher, Query query) {
    long start = System.nanoTime();
    DetailedAnswer result =
        SearcherInternals.search(
            searcher,
            query,
            top,
            new CandidateOptions().candidates(searcher, top),
            timeLimit.orDefault());
    searchMillis = (System.nanoTime() - start) / 1e6;
    return result;
  }

  private void showLeader(Answer answer) {
    if (terminal.interactive()
        && !answer.matches().isEmpty()
        && !answer.matches().get(0).id().equals(leaderId)) {
      Match leader = answer.matches().get(0);
      leaderId = leader.id();
      terminal.printErr("Go on. So far: " + ResultTable.name(leader.title(), leader.artist()));
    }
  }

  private void print(Listener.HeardTune heard) {
    Answer answer = heard.result().answer();
    Optional<RecordingProblem> problem = SearcherInternals.problem(heard.query(), answer);
    if (json) {
      JsonObject line = ApiJson.search(QUERY_NAME, searchMillis, answer, false);
      new SongDetails(Optional.empty(), true).addToResults(line, heard.result(), 0);
      problem.ifPresent(found -> ApiJson.addProblem(line, found));
      terminal.printJson(line);
    } else {
      ResultTable.table(heard.result(), Optional.empty(), false, false).forEach(terminal::print);
      problem.ifPresent(found -> terminal.warn(found.advice()));
    }
  }
}
