package org.earworm.android.studio;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.earworm.android.server.Errands;
import org.earworm.android.server.Request;
import org.earworm.android.server.Server;
import org.earworm.android.state.Live;
import org.earworm.android.state.Preferences;
import org.earworm.android.state.WholeFile;
import org.json.JSONObject;

/** Has the server rate a take, find its chords, and put a band under it. */
public final class Studio {
  /** A file of the song, and the number of the wish for it. */
  public record Made(File file, long number) {}

  private final Live<Optional<Session>> session = new Live<>();
  private final Live<Made> made = new Live<>();
  private final Errands errands;
  private final File folder;
  private int takes;

  public Studio(Preferences preferences, File folder) {
    this.folder = folder;
    errands = new Errands(preferences);
  }

  /** Where the take lies until the next. */
  public File take() {
    return new File(folder, "take.wav");
  }

  /** Where the song lies in a format. */
  public File song(String format) {
    return new File(folder, "song." + format);
  }

  public Live<Optional<Session>> session() {
    return session;
  }

  public Live<Made> made() {
    return made;
  }

  public Live<Errands.Report> report() {
    return errands.report();
  }

  /** Tells whether there is a server, before anyone sings for nothing. */
  public void check() {
    errands.start(Server::songCount);
  }

  /** Drops what is known of the take, and any answer that is still to come. */
  public synchronized void forget() {
    takes++;
    session.set(Optional.empty());
  }

  public synchronized void analyse(Wishes wishes) {
    int take = takes;
    errands.start(
        server -> {
          JSONObject rating = server.json(wishes.timing(post("rate")));
          show(
              take,
              Session.of(
                  rating, Session.Harmony.of(server.json(wishes.harmony(post("harmonize"))))));
        });
  }

  private synchronized void show(int take, Session answer) {
    if (take == takes) {
      session.set(Optional.of(answer));
    }
  }

  public void make(Wishes wishes, Blend blend, String format, long number) {
    errands.start(
        server -> {
          Request request =
              wishes
                  .harmony(post("accompany"))
                  .with("style", wishes.style())
                  .with("format", format)
                  .with("balance", Wishes.decimal(blend.balance() / 100.0))
                  .with("reverb", blend.reverb() ? 0.6 : 0)
                  .with("echo", blend.echo() ? 0.5 : 0);
          WholeFile.write(song(format), server.file(request));
          made.set(new Made(song(format), number));
        });
  }

  /** How the voice is mixed in. The balance is from 0 for the band alone to 100. */
  public record Blend(int balance, boolean reverb, boolean echo) {}

  private Request post(String route) throws IOException {
    return Request.of("POST", "api/v1/" + route).carrying(Files.readAllBytes(take().toPath()));
  }
}
