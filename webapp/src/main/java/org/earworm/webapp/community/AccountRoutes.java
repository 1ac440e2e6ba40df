package org.earworm.webapp.community;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.earworm.webapp.guard.Attempts;
import org.earworm.webapp.guard.Throttle;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;
import org.earworm.webapp.vault.Account;
import org.earworm.webapp.vault.Accounts;

/** Registering, signing in and out, and leaving. */
final class AccountRoutes {
  private static final Duration HOUR = Duration.ofHours(1);

  private final Community community;
  private final Attempts registrations = new Attempts(20, HOUR);

  // Wrong passwords. One client runs out long before it could lock a name's owner out.
  private final Attempts byClientAndName = new Attempts(5, Duration.ofMinutes(15));
  private final Attempts byClient = new Attempts(50, HOUR);
  private final Attempts byName = new Attempts(100, HOUR);

  AccountRoutes(Community community) {
    this.community = community;
  }

  List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/accounts", Route.Access.QUEUED, this::register),
        new Route("POST", "/api/v1/sessions", Route.Access.QUEUED, this::signIn),
        community.forMembers("DELETE", "/api/v1/sessions", this::signOut),
        community.forMembers("GET", "/api/v1/account", (member, exchange) -> show(member)),
        community.forMembers("DELETE", "/api/v1/account", (member, exchange) -> leave(member)));
  }

  private record Credentials(String name, String password) {
    static Credentials of(Exchange exchange) throws IOException {
      exchange.requireOwnSite();
      JsonObject body = exchange.jsonBody();
      return new Credentials(
          Json.text(body, "name").orElse(""), Json.text(body, "password").orElse(""));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private Reply register(Exchange exchange) throws IOException {
    Credentials given = Credentials.of(exchange);
    Accounts.requireFit(given.name(), given.password());
    registrations.take(Throttle.key(exchange.client()));
    return session(
        community
            .gate
            .work(() -> community.accounts.register(given.name(), given.password()))
            .orElseThrow(
                () -> new Problem(409, "That name is taken. Choose another, or sign in.")));
  }

  private Reply signIn(Exchange exchange) throws IOException {
    Credentials given = Credentials.of(exchange);
    String client = Throttle.key(exchange.client());
    String name = Accounts.key(given.name());
    byClientAndName.take(client + " " + name);
    byClient.take(client);
    byName.take(name);
    Account account =
        community
            .gate
            .work(() -> community.accounts.find(given.name(), given.password()))
            .orElseThrow(() -> new Problem(403, "The name or the password is wrong."));
    byClientAndName.forgive(client + " " + name);
    byClient.forgive(client);
    byName.forgive(name);
    return session(account);
  }

  private Reply session(Account account) {
    JsonObject session = new JsonObject();
    session.addProperty("name", account.name());
    session.addProperty("token", community.accounts.signIn(account));
    return Reply.json(session).withStatus(201);
  }

  private Reply signOut(Account member, Exchange exchange) {
    if (exchange.flag("everywhere")) {
      community.accounts.signOutEverywhere(member);
    } else {
      community.accounts.signOut(exchange.bearer());
    }
    return Reply.json(new JsonObject());
  }

  private Reply show(Account member) {
    JsonObject account = new JsonObject();
    account.addProperty("name", member.name());
    account.add("contributions", Json.array(community.contributions.of(member), Community::json));
    return Reply.json(account);
  }

  private Reply leave(Account member) throws IOException {
    community.publisher.withdrawn(community.contributions.deleteWithAll(member));
    return Reply.json(new JsonObject());
  }
}
