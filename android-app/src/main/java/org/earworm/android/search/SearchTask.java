package org.earworm.android.search;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.earworm.android.server.ApiClient;
import org.earworm.android.server.HttpCall;
import org.earworm.android.server.ServerUrl;
import org.earworm.android.sound.StreamingWavFile;
import org.earworm.android.state.HistoryStore;
import org.earworm.android.state.OfflineCatalog;
import org.earworm.android.state.SearchRecord;
import org.earworm.android.state.SearchRecord.SearchStatus;
import org.earworm.android.state.SongResult;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.audio.extract.UnusableRecordingException;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.TypedNotes;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.QueryOverlay;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.ranking.cascade.SongVersion;

/** One attempt at a search: on the server if it responds, and otherwise on the phone. */
public final class SearchTask {
  private static final int TOP = 10;
  private static final int BAD_REQUEST = 400;

  private final HistoryStore history;
  private final Optional<ServerUrl> address;
  private final OfflineCatalog catalog;
  private final HttpCall call = new HttpCall();

  public SearchTask(HistoryStore history, Optional<ServerUrl> address, OfflineCatalog catalog) {
    this.history = history;
    this.address = address;
    this.catalog = catalog;
  }

  void abort() {
    call.abort();
  }

  /**
   * Runs the search and returns its record with the final status and results.
   *
   * @param onProgress receives the record of an audio search once its notes are transcribed
   */
  SearchRecord run(SearchRecord search, Consumer<SearchRecord> onProgress) {
    SearchRecord.SearchInput input = search.input();
    try {
      return switch (input.kind()) {
        case PARSONS -> {
          List<ParsonsDirection> steps = ParsonsCode.parse(input.text());
          yield find(search, () -> QueryReadings.of(List.of(RankingQuery.contour(steps))));
        }
        case NOTES -> {
          Melody melody = TypedNotes.read(input.text()).get(0).melody();
          yield find(
              search.withNotes(melody.notes()),
              () -> QueryReadings.of(List.of(RankingQuery.pitches(melody))));
        }
        case SOUND -> findRecording(search, onProgress);
      };
    } catch (UnusableRecordingException e) {
      return search.withStatus(SearchStatus.NO_TUNE).withProblem(e.problem());
    } catch (BadInputException e) {
      return search.withStatus(
          input.kind() == SearchRecord.InputKind.SOUND
              ? SearchStatus.NO_TUNE
              : SearchStatus.BAD_TEXT);
    } catch (IOException e) {
      return search.withStatus(SearchStatus.UNREADABLE);
    }
  }

  private SearchRecord findRecording(SearchRecord search, Consumer<SearchRecord> onProgress)
      throws IOException {
    Instrument hint = search.input().instrument();
    QueryAnalysis analysis =
        QueryAnalysis.of(StreamingWavFile.read(history.audioFile(search.id())), hint);
    QueryReadings<RankingQuery> hearings = QueryReadings.heard(analysis.hearings(), query -> query);
    PitchAndOnsets performance =
        hearings.isEmpty() ? analysis.solo().requireTune(hint) : analysis.solo().performance();
    SearchRecord transcribed = search.withNotes(performance.melody().notes());
    onProgress.accept(transcribed.withStatus(SearchStatus.WORKING));
    SearchRecord done =
        hearings.isEmpty()
            ? transcribed.withStatus(SearchStatus.TOO_SHORT)
            : find(transcribed, () -> hearings);

    return analysis
        .problem()
        .filter(problem -> !done.hasLikelySong() && done.detail().isEmpty())
        .map(done::withProblem)
        .orElse(done);
  }

  private SearchRecord find(
      SearchRecord search, Supplier<QueryReadings<RankingQuery>> querySupplier) {
    QueryReadings<RankingQuery> readings;
    try {
      readings = querySupplier.get();
    } catch (BadInputException e) {
      return search.withStatus(SearchStatus.TOO_SHORT);
    }
    if (address.isEmpty()) {
      return search.withResults(SearchStatus.BY_PHONE, searchOnPhone(readings));
    }
    try {
      ApiClient.SearchResponse response =
          searchOnServer(new ApiClient(address.get(), call), search);
      return search.withResults(
          response.cutShort() ? SearchStatus.BY_SERVER_CUT_SHORT : SearchStatus.BY_SERVER,
          response.results());
    } catch (IOException e) {
      String serverMessage =
          e instanceof HttpCall.ServerErrorException ? String.valueOf(e.getMessage()) : "";
      if (e instanceof HttpCall.ServerErrorException serverError
          && serverError.status() == BAD_REQUEST) {
        return search.withStatus(SearchStatus.REFUSED).withDetail(serverMessage);
      }
      // Keep earlier results from the server: even if cut short, they beat the phone's.
      return search.status() == SearchStatus.BY_SERVER_CUT_SHORT
          ? search
          : search
              .withResults(SearchStatus.BY_PHONE_FOR_SERVER, searchOnPhone(readings))
              .withDetail(serverMessage);
    }
  }

  private ApiClient.SearchResponse searchOnServer(ApiClient server, SearchRecord search)
      throws IOException {
    SearchRecord.SearchInput input = search.input();
    return switch (input.kind()) {
      case PARSONS -> server.search("parsons", input.text());
      case NOTES -> server.search("notes", input.text());
      case SOUND ->
          server.search(
              Files.readAllBytes(history.audioFile(search.id()).toPath()), input.instrument());
    };
  }

  private List<SongResult> searchOnPhone(QueryReadings<RankingQuery> readings) {
    List<SongResult> results = new ArrayList<>();
    for (RankedSong<PackedSong> ranked : catalog.await().searcher().search(readings, TOP)) {
      SongVersion<PackedSong> best = ranked.group().best();
      results.add(
          new SongResult(
              "",
              best.song().title(),
              best.song().artist(),
              ranked.confidence(),
              QueryOverlay.of(readings.get(ranked.group().reading()).get(), best.hit()),
              0,
              SongResult.LibraryDetails.NONE));
    }
    return results;
  }
}
