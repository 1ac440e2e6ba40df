package org.earworm.webapp.community;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;
import org.earworm.webapp.search.LiveIndex;
import org.earworm.webapp.vault.Account;
import org.earworm.webapp.vault.Accounts;
import org.earworm.webapp.vault.Contribution;
import org.earworm.webapp.vault.Contributions;
import org.earworm.webapp.vault.Vault;

/** The routes and the parts of a server that takes contributions. */
public final class Community implements Closeable {
  /** What a contributor agrees to. Each contribution keeps these words. */
  static final String CONSENT =
      "Keep this recording. The people who run this server may listen to it, and its notes may be"
          + " searched and shown by anyone. I can delete it at any time.";

  /** What a route does for someone who is signed in. */
  interface MemberAction {
    Reply answer(Account member, Exchange exchange) throws IOException;
  }

  final Accounts accounts;
  final Contributions contributions;
  final Publisher publisher;
  final LiveIndex index;
  final Gate gate;
  private final Vault vault;

  /** Takes over a vault. */
  public Community(Vault vault, Path indexFolder, LiveIndex index, Gate gate) {
    this.vault = vault;
    this.index = index;
    this.gate = gate;
    accounts = vault.accounts();
    contributions = vault.contributions();
    publisher = new Publisher(contributions, indexFolder, index);
    publisher.changed();
  }

  /** The route that tells whether a server takes contributions. Every server has it. */
  public static Route terms(boolean enabled) {
    JsonObject terms = new JsonObject();
    terms.addProperty("enabled", enabled);
    terms.addProperty("consent", CONSENT);
    return new Route(
        "GET", "/api/v1/contributing", Route.Access.FREE, exchange -> Reply.json(terms));
  }

  public List<Route> routes(Quotas quotas) {
    return Stream.of(
            new AccountRoutes(this).routes(),
            new ContributionRoutes(this, quotas).routes(),
            new ReviewRoutes(this).routes())
        .flatMap(List::stream)
        .toList();
  }

  Route forMembers(String method, String path, MemberAction action) {
    return new Route(
        method, path, Route.Access.MEMBER, exchange -> action.answer(member(exchange), exchange));
  }

  private Account member(Exchange exchange) {
    exchange.requireOwnSite();
    return accounts
        .holderOf(exchange.bearer())
        .orElseThrow(() -> new Problem(401, "Sign in first.").with("WWW-Authenticate", "Bearer"));
  }

  /** One that belongs to someone else is as unknown as one that never was. */
  Contribution find(String id, Predicate<Contribution> visible) {
    return contributions
        .find(id)
        .filter(visible)
        .orElseThrow(() -> new Problem(404, "There is no contribution with this id."));
  }

  Reply audio(Contribution contribution) throws IOException {
    try {
      return Reply.of("audio/wav", Files.readAllBytes(contributions.file(contribution.id())));
    } catch (NoSuchFileException e) {
      throw new Problem(404, "This contribution's recording has been deleted.");
    }
  }

  static JsonObject json(Contribution contribution) {
    JsonObject json = new JsonObject();
    json.addProperty("id", contribution.id());
    json.addProperty("song", contribution.subject().song());
    json.addProperty("title", contribution.subject().names().title());
    json.addProperty("artist", contribution.subject().names().artist());
    json.addProperty("state", contribution.state().name().toLowerCase(Locale.ROOT));
    json.addProperty("reason", contribution.reason());
    json.addProperty("seconds", Json.rounded(contribution.seconds(), 1));
    json.addProperty("created", contribution.created().truncatedTo(ChronoUnit.SECONDS).toString());
    return json;
  }

  @Override
  public void close() throws IOException {
    publisher.close();
    vault.close();
  }
}
