package org.earworm.webapp.search;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.earworm.index.lucene.DamagedIndexException;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteResponse;
import org.jspecify.annotations.Nullable;

/**
 * Serves the catalog as an offline pack for phones. Packs are built one at a time, and cached for a
 * minute or until the index changes. OpenSearch changes under an open searcher, so the songs are
 * compared too: one that has been withdrawn is never handed out again.
 */
public final class PackRoute {
  private static final long CACHE_NANOS = Duration.ofMinutes(1).toNanos();

  private record CachedPack(
      WeakReference<SearchEngine> searcher,
      List<String> ids,
      long builtNanos,
      RouteResponse response) {}

  private final RefreshingSearcher index;
  private final ConcurrencyLimiter limiter;
  private @Nullable CachedPack cached;

  public PackRoute(RefreshingSearcher index, ConcurrencyLimiter limiter) {
    this.index = index;
    this.limiter = limiter;
  }

  public Route route() {
    return new Route("GET", "/api/v1/pack", Route.AccessLevel.QUEUED, request -> serve());
  }

  /** Takes the lock before a worker permit, so that waiting requests occupy no worker. */
  synchronized RouteResponse serve() throws IOException {
    return limiter.run(() -> index.use(this::pack));
  }

  @SuppressWarnings("ReferenceEquality") // Each commit has a searcher of its own.
  private RouteResponse pack(SearchEngine searcher) {
    try {
      CatalogPack.requireRoomFor(searcher.songCount());
      List<String> ids = searcher.ids(Optional.empty()).page(0, CatalogPack.MAX_SONGS);
      if (cached == null
          || cached.searcher().get() != searcher
          || !cached.ids().equals(ids)
          || System.nanoTime() - cached.builtNanos() > CACHE_NANOS) {
        RouteResponse response = RouteResponse.of("application/octet-stream", searcher.pack());
        cached = new CachedPack(new WeakReference<>(searcher), ids, System.nanoTime(), response);
      }
      return cached.response();
    } catch (DamagedIndexException e) {
      throw e;
    } catch (BadInputException tooLarge) {
      throw new HttpProblem(409, String.valueOf(tooLarge.getMessage()));
    }
  }
}
