package org.earworm.android.server;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.earworm.android.state.Live;
import org.earworm.android.state.Preferences;
import org.json.JSONException;

/** Runs requests to the chosen server, one after another, and tells screens how they stand. */
public final class Errands {
  /** How the last errand stands. */
  public enum Outcome {
    WORKING,
    DONE,
    NO_SERVER,
    UNREACHABLE,
    REFUSED
  }

  /**
   * The last errand.
   *
   * @param detail the server's words, if it refused
   */
  public record Report(Outcome outcome, String detail) {}

  /** Some requests. */
  public interface Errand {
    void run(Server server) throws IOException, JSONException;
  }

  private final Live<Report> report = new Live<>();
  private final Executor thread = Executors.newSingleThreadExecutor();
  private final AtomicInteger waiting = new AtomicInteger();
  private final Preferences preferences;

  public Errands(Preferences preferences) {
    this.preferences = preferences;
  }

  public Live<Report> report() {
    return report;
  }

  public synchronized void start(Errand errand) {
    waiting.incrementAndGet();
    report.set(new Report(Outcome.WORKING, ""));
    thread.execute(() -> finish(attempt(errand)));
  }

  private synchronized void finish(Report result) {
    if (waiting.decrementAndGet() == 0) {
      report.set(result);
    }
  }

  private Report attempt(Errand errand) {
    Optional<Address> address = preferences.server();
    if (address.isEmpty()) {
      return new Report(Outcome.NO_SERVER, "");
    }
    try {
      errand.run(new Server(address.get(), new Call()));
      return new Report(Outcome.DONE, "");
    } catch (Call.Refusal e) {
      return new Report(Outcome.REFUSED, String.valueOf(e.getMessage()));
    } catch (IOException | JSONException | RuntimeException e) {
      // Android may tell of an aborted request by an unchecked exception.
      return new Report(Outcome.UNREACHABLE, "");
    }
  }
}
