package org.earworm.android.server;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.earworm.android.state.Catalog;
import org.earworm.android.state.Live;
import org.earworm.melody.rank.CatalogPack;

/**
 * Tests a server, or downloads its catalog. One such errand runs at a time. For the main thread.
 */
public final class Connection {
  /** How an errand stands. */
  public enum Outcome {
    NONE,
    WORKING,
    CONNECTED,
    DOWNLOADED,
    UNREACHABLE,
    UNTRUSTED,
    REFUSED,
    BROKEN_PACK,
    NEWER_PACK,
    NOT_SAVED
  }

  /**
   * The last errand.
   *
   * @param detail the server's words, if it refused
   */
  public record Report(Outcome outcome, int songs, String detail) {
    static Report of(Outcome outcome) {
      return new Report(outcome, 0, "");
    }
  }

  private interface Errand {
    Report run(Server server) throws IOException;
  }

  private final Live<Report> report = new Live<>();
  private final Catalog catalog;
  private final Executor work;
  private Call current = new Call();

  public Connection(Catalog catalog, Executor work) {
    this.catalog = catalog;
    this.work = work;
  }

  public Live<Report> report() {
    return report;
  }

  public void test(Address address) {
    start(address, server -> new Report(Outcome.CONNECTED, server.songCount(), ""));
  }

  public void download(Address address) {
    start(address, server -> install(server.pack()));
  }

  private Report install(byte[] pack) {
    try {
      return new Report(Outcome.DOWNLOADED, catalog.install(pack), "");
    } catch (CatalogPack.Unreadable e) {
      return Report.of(e.isTooNew() ? Outcome.NEWER_PACK : Outcome.BROKEN_PACK);
    } catch (IOException e) {
      return Report.of(Outcome.NOT_SAVED);
    }
  }

  public synchronized void cancel() {
    current.abort();
    current = new Call();
    report.set(Report.of(Outcome.NONE));
  }

  private synchronized void start(Address address, Errand errand) {
    cancel();
    report.set(Report.of(Outcome.WORKING));
    Server server = new Server(address, current);
    work.execute(() -> finish(server.call(), attempt(errand, server)));
  }

  private static Report attempt(Errand errand, Server server) {
    try {
      return errand.run(server);
    } catch (Call.Refusal e) {
      return new Report(Outcome.REFUSED, 0, String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      // Android may tell of an aborted request by an unchecked exception.
      boolean untrusted =
          e instanceof SSLPeerUnverifiedException || e.getCause() instanceof CertificateException;
      return Report.of(untrusted ? Outcome.UNTRUSTED : Outcome.UNREACHABLE);
    } catch (OutOfMemoryError e) {
      return Report.of(Outcome.NOT_SAVED);
    }
  }

  private synchronized void finish(Call call, Report result) {
    if (call.equals(current)) {
      report.set(result);
    }
  }
}
