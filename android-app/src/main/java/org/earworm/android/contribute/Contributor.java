package org.earworm.android.contribute;

import static java.nio.charset.StandardCharsets.UTF_8;

import android.net.Uri;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.earworm.android.server.Call;
import org.earworm.android.server.Errands;
import org.earworm.android.server.Request;
import org.earworm.android.server.Server;
import org.earworm.android.state.Live;
import org.earworm.android.state.Preferences;
import org.json.JSONArray;
import org.json.JSONException;
import org.json.JSONObject;

/** The person's account on the chosen server, and what they do with it. */
public final class Contributor {
  private static final String API = "api/v1/";
  private static final int UNAUTHORISED = 401;
  private static final int NOT_FOUND = 404;
  private static final int REMEMBERED_SKIPS = 50;

  private final Live<Desk> desk = new Live<>();
  private final Live<Long> lastSent = new Live<>();
  private final Deque<String> skipped = new ArrayDeque<>();
  private final Preferences preferences;
  private final Errands errands;

  public Contributor(Preferences preferences) {
    this.preferences = preferences;
    errands = new Errands(preferences);
  }

  public Live<Desk> desk() {
    return desk;
  }

  public Live<Errands.Report> report() {
    return errands.report();
  }

  /** The number of the last offer that the server has taken. */
  public Live<Long> lastSent() {
    return lastSent;
  }

  public void refresh() {
    change(server -> {});
  }

  public void enter(boolean register, String name, String password) {
    change(
        server -> {
          byte[] body =
              new JSONObject()
                  .put("name", name)
                  .put("password", password)
                  .toString()
                  .getBytes(UTF_8);
          Request request =
              Request.of("POST", API + (register ? "accounts" : "sessions")).carrying(body);
          preferences.keepToken(server.address(), server.json(request).getString("token"));
        });
  }

  /** The token is forgotten even if the server cannot be told. */
  public void signOut(boolean everywhere) {
    change(
        server -> {
          Request request = signed(server, "DELETE", "sessions").with("everywhere", everywhere);
          preferences.keepToken(server.address(), "");
          desk.set(Desk.CLOSED);
          server.json(request);
        });
  }

  public void deleteAccount() {
    change(
        server -> {
          server.json(signed(server, "DELETE", "account"));
          preferences.keepToken(server.address(), "");
        });
  }

  public void delete(Desk.Given given) {
    change(
        server ->
            server.json(
                signed(server, "DELETE", "contributions/" + Uri.encode(given.recording().id()))));
  }

  public void skip(Desk.Song song) {
    change(
        server -> {
          skipped.add(song.id());
          if (skipped.size() > REMEMBERED_SKIPS) {
            skipped.remove();
          }
        });
  }

  /** Sends a recording, to which the person has agreed. */
  public void offer(long number, File sound, Desk.Song song) {
    change(
        server -> {
          Request request =
              signed(server, "POST", "contributions")
                  .with("consent", true)
                  .carrying(Files.readAllBytes(sound.toPath()));
          server.json(
              song.id().isEmpty()
                  ? request.with("title", song.title()).with("artist", song.artist())
                  : request.with("song", song.id()));
          lastSent.set(number);
        });
  }

  private Request signed(Server server, String method, String path) {
    return Request.of(method, API + path).as(preferences.token(server.address()));
  }

  /** Does something, and then shows what has come of it. A dead token signs the person out. */
  private void change(Errands.Errand errand) {
    errands.start(
        server -> {
          try {
            errand.run(server);
            desk.set(read(server));
          } catch (Call.Refusal e) {
            if (e.status() == UNAUTHORISED) {
              preferences.keepToken(server.address(), "");
              desk.set(read(server));
            }
            throw e;
          }
        });
  }

  private Desk read(Server server) throws IOException, JSONException {
    JSONObject terms = server.json(Request.of("GET", API + "contributing"));
    if (!terms.getBoolean("enabled")) {
      return Desk.CLOSED;
    } else if (preferences.token(server.address()).isEmpty()) {
      return new Desk(terms.getString("consent"), "", Optional.empty(), List.of());
    }
    JSONObject account = server.json(signed(server, "GET", "account"));
    JSONArray all = account.getJSONArray("contributions");
    List<Desk.Given> given = new ArrayList<>();
    for (int i = 0; i < all.length(); i++) {
      JSONObject each = all.getJSONObject(i);
      given.add(
          new Desk.Given(Desk.Song.of(each), each.getString("state"), each.getString("reason")));
    }
    return new Desk(
        terms.getString("consent"),
        account.getString("name"),
        suggestion(server, given.size()),
        given);
  }

  /** A suggestion stays until it is skipped or something is given. */
  private Optional<Desk.Song> suggestion(Server server, int givenCount)
      throws IOException, JSONException {
    Optional<Desk.Song> standing =
        desk.now()
            .filter(old -> old.given().size() == givenCount)
            .flatMap(Desk::suggestion)
            .filter(song -> !skipped.contains(song.id()));
    try {
      return standing.isPresent()
          ? standing
          : Optional.of(
              Desk.Song.of(
                  server.json(
                      signed(server, "GET", "suggestion")
                          .with("skip", String.join(",", skipped)))));
    } catch (Call.Refusal e) {
      if (e.status() != NOT_FOUND) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
