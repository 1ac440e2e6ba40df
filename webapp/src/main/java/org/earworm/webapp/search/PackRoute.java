package org.earworm.webapp.search;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.MelodySearcher;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.jspecify.annotations.Nullable;

/** The catalog as a pack, for phones. One is made at a time, and serves for a minute. */
public final class PackRoute {
  private static final long FRESH_NANOS = Duration.ofMinutes(1).toNanos();

  private record Made(WeakReference<MelodySearcher> from, long nanos, Reply reply) {}

  private final LiveIndex index;
  private final Gate gate;
  private @Nullable Made last;

  public PackRoute(LiveIndex index, Gate gate) {
    this.index = index;
    this.gate = gate;
  }

  public Route route() {
    return new Route("GET", "/api/v1/pack", Route.Access.QUEUED, exchange -> inTurn());
  }

  /** Those who wait here hold no worker. */
  private synchronized Reply inTurn() throws IOException {
    return gate.work(() -> index.use(this::pack));
  }

  @SuppressWarnings("ReferenceEquality") // Each commit has a searcher of its own.
  private Reply pack(MelodySearcher searcher) {
    if (last == null
        || last.from().get() != searcher
        || System.nanoTime() - last.nanos() > FRESH_NANOS) {
      Reply reply;
      try {
        reply = Reply.of("application/octet-stream", searcher.pack());
      } catch (BadInputException tooLarge) {
        throw new Problem(409, String.valueOf(tooLarge.getMessage()));
      }
      last = new Made(new WeakReference<>(searcher), System.nanoTime(), reply);
    }
    return last.reply();
  }
}
