package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests access control, session tokens and sign-in throttling. */
class AccountTest {
  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = new TestServer(folder, Quotas.defaults(OptionalInt.empty()), true, Optional.empty());
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void noRouteExposesAnotherUsersContribution() throws IOException {
    String owner = server.register("owner");
    String id =
        server.contribute(owner, "title=Private", TestServer.wav(TestServer.UNKNOWN_TUNE, 11));
    String before = server.sendAs(owner, "GET", "account").text();
    String stranger = server.register("stranger");
    byte[] approval = "{\"state\": \"approved\"}".getBytes(UTF_8);
    List<Route> routes =
        server.webServer.routes().stream()
            .filter(route -> route.path().startsWith("/api/"))
            .toList();

    for (Route route : routes) {
      String path = route.path().replace("{id}", id);
      // Each route has its own client, as a member's token counts as a guess at the admin's.
      int client = routes.indexOf(route);
      TestServer.TestResponse anonymous = server.send(route.method(), path, approval);
      assertThat(anonymous.text()).as(path).doesNotContain("Private", id);
      if (route.access() == Route.AccessLevel.MEMBER || route.access() == Route.AccessLevel.ADMIN) {
        boolean admin = route.access() == Route.AccessLevel.ADMIN;
        assertThat(anonymous.status()).as(path).isEqualTo(401);
        assertThat(
                sendFrom(client, admin ? owner : TestServer.TOKEN, route, path, approval).status())
            .as(path)
            .isEqualTo(401);
        assertThat(
                server
                    .send(
                        route.method(),
                        path,
                        approval,
                        "Authorization",
                        "Bearer " + (admin ? TestServer.TOKEN : owner),
                        "Origin",
                        "https://example.org")
                    .status())
            .as(path)
            .isEqualTo(403);
      }
      TestServer.TestResponse asStranger = sendFrom(client, stranger, route, path, approval);
      assertThat(asStranger.text()).as(path).doesNotContain("Private", id);
      if (path.contains(id)) {
        assertThat(asStranger.status()).as(path).isIn(401, 404);
      } else if (route.method().equals("DELETE")) {
        stranger = server.register("stranger " + client);
      }
    }

    assertThat(routes).filteredOn(route -> route.access() == Route.AccessLevel.MEMBER).hasSize(7);
    assertThat(server.sendAs(owner, "GET", "account").text()).isEqualTo(before).contains("pending");
    assertThat(server.sendAs(owner, "GET", "contributions/" + id + "/audio").status())
        .isEqualTo(200);
  }

  private static TestServer.TestResponse sendFrom(
      int client, String token, Route route, String path, byte[] body) {
    return server.send(
        route.method(),
        path,
        body,
        "Authorization",
        "Bearer " + token,
        "X-Forwarded-For",
        "192.0.2." + client);
  }

  @Test
  void tokensAreRevokedOneByOneOrAllAtOnceAndNoSecretIsStored() throws IOException {
    String first = server.register("Zoë");
    List<String> others =
        Stream.of("ZOË", " zoe\u0308 ")
            .map(
                name ->
                    server.postCredentials("sessions", name, TestServer.PASSWORD).field("token"))
            .toList();
    assertThat(server.postCredentials("accounts", "zoë", TestServer.PASSWORD).status())
        .isEqualTo(409);
    assertThat(
            Files.readString(
                server.contributions.resolve("earworm.sqlite"), StandardCharsets.ISO_8859_1))
        .contains("$argon2id$v=19$m=19456,t=2,p=1$")
        .doesNotContain(first, TestServer.PASSWORD);

    server.sendAs(first, "DELETE", "sessions");
    assertThat(server.sendAs(first, "GET", "account").status()).isEqualTo(401);
    assertThat(server.sendAs(others.get(0), "GET", "account").field("name")).isEqualTo("Zoë");
    server.sendAs(others.get(0), "DELETE", "sessions?everywhere=true");
    assertThat(server.sendAs(others.get(1), "GET", "account").status()).isEqualTo(401);
  }

  @Test
  void guessesAreThrottledWithoutLockingTheOwnerOut() {
    server.register("target");
    String[] otherClient = {"X-Forwarded-For", "192.0.2.1"};
    for (int guess = 0; guess < 5; guess++) {
      assertThat(
              server
                  .postCredentials("sessions", "target", "guess number " + guess, otherClient)
                  .status())
          .isEqualTo(403);
    }

    assertThat(
            server.postCredentials("sessions", "TARGET", TestServer.PASSWORD, otherClient).status())
        .isEqualTo(429);
    assertThat(server.postCredentials("sessions", "target", TestServer.PASSWORD).status())
        .isEqualTo(201);
    assertThat(server.postCredentials("sessions", "no one", TestServer.PASSWORD).text())
        .isEqualTo(server.postCredentials("sessions", "target", "wrong").text());
  }
}
