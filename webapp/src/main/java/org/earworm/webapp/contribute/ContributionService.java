package org.earworm.webapp.contribute;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.contributions.publish.ContributionPublisher;
import org.earworm.contributions.store.Account;
import org.earworm.contributions.store.AccountTable;
import org.earworm.contributions.store.Contribution;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.contributions.store.ContributionTable;
import org.earworm.index.store.IndexStore;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.json.ApiJson;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** Holds the state that the contribution routes share, and builds those routes. */
public final class ContributionService implements Closeable {
  /** The text that a contributor agrees to, stored with each contribution. */
  static final String CONSENT =
      "Keep this recording. The people who run this server may listen to it, and its notes may be"
          + " searched and shown by anyone. I can delete it at any time.";

  /** Handles a request from a signed-in user. */
  interface MemberAction {
    RouteResponse handle(Account member, RouteRequest request) throws IOException;
  }

  final AccountTable accounts;
  final ContributionTable contributions;
  final ContributionPublisher publisher;
  final RefreshingSearcher index;
  final ConcurrencyLimiter limiter;
  private final ContributionStore store;

  /** Takes ownership of the store, and publishes its approved contributions. */
  public ContributionService(
      ContributionStore store,
      IndexStore target,
      RefreshingSearcher index,
      ConcurrencyLimiter limiter) {
    this.store = store;
    this.index = index;
    this.limiter = limiter;
    accounts = store.accounts();
    contributions = store.contributions();
    publisher = new ContributionPublisher(contributions, target, index);
    publisher.publishChanges();
  }

  /** Returns the route that reports whether contributions are enabled. Every server has it. */
  public static Route termsRoute(boolean enabled) {
    JsonObject terms = new JsonObject();
    terms.addProperty("enabled", enabled);
    terms.addProperty("consent", CONSENT);
    return new Route(
        "GET",
        "/api/v1/contributing",
        Route.AccessLevel.FREE,
        request -> RouteResponse.json(terms));
  }

  public List<Route> routes(Quotas quotas) {
    return Stream.of(
            new AccountRoutes(this).routes(),
            new ContributionRoutes(this, quotas).routes(),
            new ReviewRoutes(this).routes())
        .flatMap(List::stream)
        .toList();
  }

  Route forMembers(String method, String path, MemberAction handler) {
    return new Route(
        method,
        path,
        Route.AccessLevel.MEMBER,
        request -> handler.handle(authenticate(request), request));
  }

  private Account authenticate(RouteRequest request) {
    request.requireSameOrigin();
    return accounts
        .findByToken(request.bearer())
        .orElseThrow(
            () -> new HttpProblem(401, "Sign in first.").with("WWW-Authenticate", "Bearer"));
  }

  /**
   * Returns a contribution. One that the caller may not see gets the same 404 as one that does not
   * exist.
   */
  Contribution find(String id, Predicate<Contribution> visible) {
    return contributions
        .find(id)
        .filter(visible)
        .orElseThrow(() -> new HttpProblem(404, "There is no contribution with this id."));
  }

  RouteResponse audio(Contribution contribution) throws IOException {
    try {
      return RouteResponse.of(
          "audio/wav", Files.readAllBytes(contributions.file(contribution.id())));
    } catch (NoSuchFileException e) {
      throw new HttpProblem(404, "This contribution's recording has been deleted.");
    }
  }

  static JsonObject json(Contribution contribution) {
    JsonObject json = new JsonObject();
    json.addProperty("id", contribution.id());
    json.addProperty("song", contribution.subject().songId());
    json.addProperty("title", contribution.subject().names().title());
    json.addProperty("artist", contribution.subject().names().artist());
    json.addProperty("state", contribution.state().name().toLowerCase(Locale.ROOT));
    json.addProperty("reason", contribution.reason());
    json.addProperty("seconds", ApiJson.rounded(contribution.seconds(), 1));
    json.addProperty("created", contribution.created().truncatedTo(ChronoUnit.SECONDS).toString());
    return json;
  }

  @Override
  public void close() throws IOException {
    publisher.close();
    store.close();
  }
}
