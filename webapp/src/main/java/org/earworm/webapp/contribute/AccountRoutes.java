package org.earworm.webapp.contribute;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.earworm.contributions.store.Account;
import org.earworm.contributions.store.AccountTable;
import org.earworm.searcher.json.ApiJson;
import org.earworm.webapp.guard.AttemptLimiter;
import org.earworm.webapp.guard.ClientThrottle;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The routes that register, sign in and out, reset a password, and show or delete an account. */
final class AccountRoutes {
  private static final Duration HOUR = Duration.ofHours(1);

  private final ContributionService contributionService;
  private final AttemptLimiter registrations = new AttemptLimiter(20, HOUR);

  // Limits on failed sign-ins. One client reaches its own limit long before it could lock out an
  // account's owner.
  private final AttemptLimiter byClientAndName = new AttemptLimiter(5, Duration.ofMinutes(15));
  private final AttemptLimiter byClient = new AttemptLimiter(50, HOUR);
  private final AttemptLimiter byName = new AttemptLimiter(100, HOUR);

  AccountRoutes(ContributionService contributionService) {
    this.contributionService = contributionService;
  }

  List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/accounts", Route.AccessLevel.QUEUED, this::register),
        new Route("POST", "/api/v1/sessions", Route.AccessLevel.QUEUED, this::signIn),
        new Route("POST", "/api/v1/admin/resets", Route.AccessLevel.ADMIN, this::allowReset),
        new Route("POST", "/api/v1/resets", Route.AccessLevel.QUEUED, this::reset),
        contributionService.forMembers("DELETE", "/api/v1/sessions", this::signOut),
        contributionService.forMembers("GET", "/api/v1/account", (member, request) -> show(member)),
        contributionService.forMembers(
            "DELETE", "/api/v1/account", (member, request) -> deleteAccount(member)));
  }

  private record Credentials(String name, String password) {
    static Credentials of(RouteRequest request) throws IOException {
      request.requireSameOrigin();
      JsonObject body = request.jsonBody();
      return new Credentials(
          ApiJson.text(body, "name").orElse(""), ApiJson.text(body, "password").orElse(""));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private RouteResponse register(RouteRequest request) throws IOException {
    Credentials credentials = Credentials.of(request);
    AccountTable.requireValid(credentials.name(), credentials.password());
    registrations.acquire(ClientThrottle.key(request.client()));
    return session(
        contributionService
            .limiter
            .run(
                () ->
                    contributionService.accounts.register(
                        credentials.name(), credentials.password()))
            .orElseThrow(
                () -> new HttpProblem(409, "That name is taken. Choose another, or sign in.")));
  }

  private RouteResponse signIn(RouteRequest request) throws IOException {
    Credentials credentials = Credentials.of(request);
    String client = ClientThrottle.key(request.client());
    String name = AccountTable.key(credentials.name());
    byClientAndName.acquire(client + " " + name);
    byClient.acquire(client);
    byName.acquire(name);
    Account account =
        contributionService
            .limiter
            .run(
                () -> contributionService.accounts.find(credentials.name(), credentials.password()))
            .orElseThrow(() -> new HttpProblem(403, "The name or the password is wrong."));
    byClientAndName.refund(client + " " + name);
    byClient.refund(client);
    byName.refund(name);
    return session(account);
  }

  private RouteResponse session(Account account) {
    JsonObject session = new JsonObject();
    session.addProperty("name", account.name());
    session.addProperty("token", contributionService.accounts.signIn(account));
    return RouteResponse.json(session).withStatus(201);
  }

  private RouteResponse allowReset(RouteRequest request) throws IOException {
    String name = ApiJson.text(request.jsonBody(), "name").orElse("");
    JsonObject reset = new JsonObject();
    reset.addProperty(
        "code",
        contributionService
            .accounts
            .allowReset(name)
            .orElseThrow(() -> new HttpProblem(404, "No member has this name.")));
    return RouteResponse.json(reset).withStatus(201);
  }

  private RouteResponse reset(RouteRequest request) throws IOException {
    request.requireSameOrigin();
    JsonObject body = request.jsonBody();
    String code = ApiJson.text(body, "code").orElse("").strip();
    String password = ApiJson.text(body, "password").orElse("");
    return session(
        contributionService
            .limiter
            .run(() -> contributionService.accounts.reset(code, password))
            .orElseThrow(
                () ->
                    new HttpProblem(
                        403, "This link is used up or too old. Ask the admin for a new one.")));
  }

  private RouteResponse signOut(Account member, RouteRequest request) {
    if (request.flag("everywhere")) {
      contributionService.accounts.signOutEverywhere(member);
    } else {
      contributionService.accounts.signOut(request.bearer());
    }
    return RouteResponse.json(new JsonObject());
  }

  private RouteResponse show(Account member) {
    JsonObject account = new JsonObject();
    account.addProperty("name", member.name());
    account.add(
        "contributions",
        ApiJson.array(
            contributionService.contributions.ownedBy(member), ContributionService::json));
    return RouteResponse.json(account);
  }

  private RouteResponse deleteAccount(Account member) throws IOException {
    contributionService.publisher.withdraw(contributionService.contributions.deleteAccount(member));
    return RouteResponse.json(new JsonObject());
  }
}
