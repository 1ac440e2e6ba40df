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

class AccountTest {
  @TempDir static Path folder;
  private static Site site;

  @BeforeAll
  static void start() throws IOException {
    site = new Site(folder, Quotas.usual(OptionalInt.empty()), true, Optional.empty());
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void noOneReadsChangesOrApprovesWhatIsNotTheirsOnAnyRoute() throws IOException {
    String owner = site.register("owner");
    String id = site.contribute(owner, "title=Private", Site.wav(Site.AIR, 11));
    String before = site.as(owner, "GET", "account").text();
    String stranger = site.register("stranger");
    byte[] approval = "{\"state\": \"approved\"}".getBytes(UTF_8);
    List<Route> routes =
        site.server.routes().stream().filter(route -> route.path().startsWith("/api/")).toList();

    for (Route route : routes) {
      String path = route.path().replace("{id}", id);
      Site.Answer anonymous = site.send(route.method(), path, approval);
      assertThat(anonymous.text()).as(path).doesNotContain("Private", id);
      if (route.access() == Route.Access.MEMBER || route.access() == Route.Access.ADMIN) {
        boolean admin = route.access() == Route.Access.ADMIN;
        assertThat(anonymous.status()).as(path).isEqualTo(401);
        assertThat(site.as(admin ? owner : Site.TOKEN, route.method(), path, approval).status())
            .as(path)
            .isEqualTo(401);
        assertThat(
                site.send(
                        route.method(),
                        path,
                        approval,
                        "Authorization",
                        "Bearer " + (admin ? Site.TOKEN : owner),
                        "Origin",
                        "https://example.org")
                    .status())
            .as(path)
            .isEqualTo(403);
      }
      Site.Answer strange = site.as(stranger, route.method(), path, approval);
      assertThat(strange.text()).as(path).doesNotContain("Private", id);
      if (path.contains(id)) {
        assertThat(strange.status()).as(path).isIn(401, 404);
      } else if (route.method().equals("DELETE")) {
        stranger = site.register("stranger " + routes.indexOf(route));
      }
    }

    assertThat(routes).filteredOn(route -> route.access() == Route.Access.MEMBER).hasSize(7);
    assertThat(site.as(owner, "GET", "account").text()).isEqualTo(before).contains("pending");
    assertThat(site.as(owner, "GET", "contributions/" + id + "/audio").status()).isEqualTo(200);
  }

  @Test
  void tokensAreRevokedOneByOneOrAllAtOnceAndNoSecretIsStored() throws IOException {
    String first = site.register("Zoë");
    List<String> others =
        Stream.of("ZOË", " zoe\u0308 ")
            .map(name -> site.enter("sessions", name, Site.PASSWORD).field("token"))
            .toList();
    assertThat(site.enter("accounts", "zoë", Site.PASSWORD).status()).isEqualTo(409);
    assertThat(
            Files.readString(
                site.contributions.resolve("earworm.sqlite"), StandardCharsets.ISO_8859_1))
        .contains("$argon2id$v=19$m=19456,t=2,p=1$")
        .doesNotContain(first, Site.PASSWORD);

    site.as(first, "DELETE", "sessions");
    assertThat(site.as(first, "GET", "account").status()).isEqualTo(401);
    assertThat(site.as(others.get(0), "GET", "account").field("name")).isEqualTo("Zoë");
    site.as(others.get(0), "DELETE", "sessions?everywhere=true");
    assertThat(site.as(others.get(1), "GET", "account").status()).isEqualTo(401);
  }

  @Test
  void guessesAreThrottledWithoutLockingTheOwnerOut() {
    site.register("target");
    String[] guesser = {"X-Forwarded-For", "192.0.2.1"};
    for (int guess = 0; guess < 5; guess++) {
      assertThat(site.enter("sessions", "target", "guess number " + guess, guesser).status())
          .isEqualTo(403);
    }

    assertThat(site.enter("sessions", "TARGET", Site.PASSWORD, guesser).status()).isEqualTo(429);
    assertThat(site.enter("sessions", "target", Site.PASSWORD).status()).isEqualTo(201);
    assertThat(site.enter("sessions", "no one", Site.PASSWORD).text())
        .isEqualTo(site.enter("sessions", "target", "wrong").text());
  }
}
