package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.earworm.index.store.IndexBusyException;

/**
 * The right to write to an index in OpenSearch, which one run holds at a time. It is a document in
 * the hidden index {@code NAME.lease}, and every write to it is a compare-and-set. The holder keeps
 * rewriting it, and another run takes it over once it has stood unchanged for the whole term. So no
 * two clocks need to agree. Thread-safe.
 */
final class WriterLease implements AutoCloseable {
  private static final Duration TERM = Duration.ofSeconds(15);
  private static final Duration RENEWAL_INTERVAL = Duration.ofSeconds(1);

  /** The document's holder, and the condition for a write that replaces just this version. */
  private record LeaseVersion(String holder, String condition) {
    static LeaseVersion of(String holder, JsonObject response) {
      return new LeaseVersion(
          holder,
          "?if_seq_no="
              + response.get("_seq_no")
              + "&if_primary_term="
              + response.get("_primary_term"));
    }
  }

  private static final LeaseVersion FREE = new LeaseVersion("", "?op_type=create");

  private final ClusterClient client;
  private final String path;
  private final String holder = UUID.randomUUID().toString();
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "earworm-lease");
            thread.setDaemon(true);
            return thread;
          });
  private LeaseVersion held = FREE;
  private volatile long renewedNanos;

  private WriterLease(ClusterClient client) {
    this.client = client;
    path = "/" + client.address().index() + ".lease";
  }

  /**
   * Takes the lease. After a run that was killed, that takes a whole term.
   *
   * @throws IndexBusyException if a live run holds it
   */
  static WriterLease acquire(ClusterClient client) throws IOException {
    WriterLease lease = new WriterLease(client);
    lease.take();
    long millis = RENEWAL_INTERVAL.toMillis();
    var unused =
        lease.renewals.scheduleWithFixedDelay(
            lease::tryToRenew, millis, millis, TimeUnit.MILLISECONDS);
    return lease;
  }

  private synchronized void take() throws IOException {
    LeaseVersion seen = read();
    if (seen.equals(FREE)) {
      client.createHiddenIndex(path);
    }
    for (long start = System.nanoTime();
        !seen.equals(FREE) && System.nanoTime() - start < TERM.toNanos(); ) {
      Backoff.sleep(RENEWAL_INTERVAL.toMillis() / 4);
      LeaseVersion now = read();
      if (!now.equals(seen) && !now.equals(FREE)) {
        throw new IndexBusyException(client.address().toString());
      }
      seen = now;
    }
    if (!replace(seen)) {
      throw new IndexBusyException(client.address().toString());
    }
  }

  private LeaseVersion read() throws IOException {
    return client
        .document(path + "/_doc/writer?preference=_primary")
        .map(found -> LeaseVersion.of(ClusterSchema.storedFields(found).apply("holder"), found))
        .orElse(FREE);
  }

  /** Writes this run's name over a version, and returns whether this run now holds the lease. */
  private boolean replace(LeaseVersion expected) throws IOException {
    long startNanos = System.nanoTime();
    try {
      String document = ClusterClient.json(Map.of("holder", holder));
      held =
          LeaseVersion.of(
              holder,
              client.call(
                  "PUT",
                  path + "/_doc/writer" + expected.condition,
                  document,
                  ClusterClient.WRITE_RETRY_TIMEOUT));
      renewedNanos = startNanos;
      return true;
    } catch (ClusterException e) {
      if (e.status() != 409) {
        throw e;
      }
      // The conflict may be with an earlier attempt of this write, whose response was lost.
      LeaseVersion found = read();
      return found.holder.equals(holder) && replace(found);
    }
  }

  private synchronized void renew() throws IOException {
    if (!replace(held)) {
      throw new ClusterException(
          "This run stalled, and another has written to "
              + client.address()
              + " meanwhile. Run this again.");
    }
  }

  private void tryToRenew() {
    try {
      renew();
    } catch (IOException e) {
      // The next write tries again, and reports the failure.
    }
  }

  /** Throws unless this run holds the lease for half a term more. Call it before each write. */
  void require() throws IOException {
    if (System.nanoTime() - renewedNanos > TERM.toNanos() / 2) {
      renew();
    }
  }

  @Override
  public void close() {
    renewals.shutdown();
    try {
      // A renewal that came after the deletion would fail, but one under way changes the version.
      if (renewals.awaitTermination(
          ClusterClient.READ_RETRY_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException unreachable) {
      // The next run takes the lease over.
    } finally {
      renewals.shutdownNow();
    }
  }

  private synchronized void release() throws IOException {
    client.call(
        "DELETE", path + "/_doc/writer" + held.condition, "", ClusterClient.READ_RETRY_TIMEOUT);
  }
}
