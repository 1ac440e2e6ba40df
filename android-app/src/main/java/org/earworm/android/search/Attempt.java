package org.earworm.android.search;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.earworm.android.server.Address;
import org.earworm.android.server.Call;
import org.earworm.android.server.Server;
import org.earworm.android.sound.SoundFile;
import org.earworm.android.state.Catalog;
import org.earworm.android.state.History;
import org.earworm.android.state.Result;
import org.earworm.android.state.Search;
import org.earworm.android.state.Search.Status;
import org.earworm.audio.hearing.Listener;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.rank.Clue;
import org.earworm.melody.rank.Overlay;
import org.earworm.melody.rank.PackSearch;
import org.earworm.melody.rank.PackedSong;
import org.earworm.melody.rank.Versions;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;

/** One try at a search: on the server if it answers, and otherwise on the phone. */
public final class Attempt {
  private static final int TOP = 10;
  private static final int BAD_REQUEST = 400;

  private final History history;
  private final Optional<Address> address;
  private final Catalog catalog;
  private final Call call = new Call();

  public Attempt(History history, Optional<Address> address, Catalog catalog) {
    this.history = history;
    this.address = address;
    this.catalog = catalog;
  }

  void abort() {
    call.abort();
  }

  /**
   * The search as it ends.
   *
   * @param progress is shown it once its notes are known
   */
  Search run(Search asked, Consumer<Search> progress) {
    Search.Ask ask = asked.ask();
    try {
      return switch (ask.kind()) {
        case PARSONS -> {
          List<Direction> steps = ParsonsCode.parse(ask.text());
          yield find(asked, () -> Clue.contour(steps));
        }
        case NOTES -> {
          Melody played = NoteNames.parse(ask.text());
          yield find(asked.withNotes(played.notes()), () -> Clue.pitches(played));
        }
        case SOUND -> {
          Performance heard =
              Listener.fitted().hear(SoundFile.read(history.sound(asked.id())), ask.instrument());
          Search noted = asked.withNotes(heard.melody().notes());
          progress.accept(noted.with(Status.WORKING));
          yield find(noted, () -> Clue.heard(heard));
        }
      };
    } catch (BadInputException e) {
      return asked.with(ask.kind() == Search.Kind.SOUND ? Status.NO_TUNE : Status.BAD_TEXT);
    } catch (IOException e) {
      return asked.with(Status.UNREADABLE);
    }
  }

  private Search find(Search search, Supplier<Clue> tune) {
    Clue clue;
    try {
      clue = tune.get();
    } catch (BadInputException e) {
      return search.with(Status.TOO_SHORT);
    }
    if (address.isEmpty()) {
      return search.answered(Status.BY_PHONE, onPhone(clue));
    }
    try {
      Server.Answer answer = onServer(new Server(address.get(), call), search);
      return search.answered(
          answer.cutShort() ? Status.BY_SERVER_CUT_SHORT : Status.BY_SERVER, answer.results());
    } catch (IOException e) {
      String words = e instanceof Call.Refusal ? String.valueOf(e.getMessage()) : "";
      if (e instanceof Call.Refusal refusal && refusal.status() == BAD_REQUEST) {
        return search.with(Status.REFUSED).saying(words);
      }
      // A server's earlier songs are better than the phone's, even if it was cut short.
      return search.status() == Status.BY_SERVER_CUT_SHORT
          ? search
          : search.answered(Status.BY_PHONE_FOR_SERVER, onPhone(clue)).saying(words);
    }
  }

  private Server.Answer onServer(Server server, Search search) throws IOException {
    Search.Ask ask = search.ask();
    return switch (ask.kind()) {
      case PARSONS -> server.search("parsons", ask.text());
      case NOTES -> server.search("notes", ask.text());
      case SOUND ->
          server.search(Files.readAllBytes(history.sound(search.id()).toPath()), ask.instrument());
    };
  }

  private List<Result> onPhone(Clue clue) {
    List<Result> results = new ArrayList<>();
    for (PackSearch.Found found : catalog.await().pack().search(clue, TOP)) {
      Versions.Version<PackedSong> best = found.row().best();
      results.add(
          new Result(
              "",
              best.song().title(),
              best.song().artist(),
              found.confidence(),
              Overlay.of(clue, best.hit())));
    }
    return results;
  }
}
