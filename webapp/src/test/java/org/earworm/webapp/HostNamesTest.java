package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.earworm.webapp.http.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that pages of other sites get nothing, whether or not they rebind their names. */
class HostNamesTest {
  private static final String FOREIGN = "Host: rebound.example:8080";
  private static final String ADMIN = "Authorization: Bearer " + TestServer.TOKEN;

  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = new TestServer(folder, true, LibrarySettings.DEFAULT);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  /** Sends a request to loopback and returns the response. Java's client cannot set the host. */
  private static String send(String target, String... headers) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), server.webServer.address().getPort())) {
      String request =
          target + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void everyRouteRefusesAForeignName() throws IOException {
    assertThat(server.webServer.routes()).map(Route::path).contains("/metrics", "/api/v1/live");
    for (Route route : server.webServer.routes()) {
      for (String base : new String[] {"", "/tunes"}) {
        String target = route.method() + " " + base + route.path().replaceAll("\\{\\w+\\}", "x");
        assertThat(send(target, FOREIGN, ADMIN))
            .as(target)
            .startsWith("HTTP/1.1 421")
            .contains("--allow-host rebound.example\"");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost",
        "LocalHost.:80",
        "earworm.localhost",
        "127.0.0.1:8080",
        "192.0.2.7",
        "[::1]:8080",
        "[2001:db8::7]",
        "Tunes.Example.:443"
      })
  void answersToAddressesAndItsOwnNames(String host) throws IOException {
    assertThat(send("GET /healthz", "Host: " + host)).startsWith("HTTP/1.1 200");
  }

  @Test
  void answersToTheMachinesName() throws IOException {
    String name =
        new String(new ProcessBuilder("uname", "-n").start().getInputStream().readAllBytes(), UTF_8)
            .strip();

    assertThat(send("GET /healthz", "Host: " + name)).startsWith("HTTP/1.1 200");
    assertThat(send("GET /healthz", "Host: " + name.replaceFirst("\\..*", "") + ".local"))
        .startsWith("HTTP/1.1 200");
    assertThat(send("GET /healthz", "Host: " + name + ".example")).startsWith("HTTP/1.1 421");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost.example",
        "not-the-localhost",
        "127.0.0.1.example",
        "www.tunes.example",
        "tunes.example.example"
      })
  void refusesNamesThatResembleItsOwn(String host) throws IOException {
    assertThat(send("GET /healthz", "Host: " + host)).startsWith("HTTP/1.1 421");
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, tunes.example, 200",
    "tunes.example, tunes.example, 200",
    "rebound.example, tunes.example, 421",
    "127.0.0.1, rebound.example, 421",
    "127.0.0.1, 'tunes.example, rebound.example', 421"
  })
  void behindAProxyBothNamesCount(String host, String forwarded, int status) throws IOException {
    assertThat(
            send(
                "GET /tunes/api/v1/admin",
                "Host: " + host,
                "X-Forwarded-Host: " + forwarded,
                "Origin: https://" + forwarded,
                ADMIN))
        .startsWith("HTTP/1.1 " + status);
  }

  @Test
  void otherSitesCannotUseUpTheAdminsAttempts() throws IOException {
    for (int guess = 0; guess < 40; guess++) {
      assertThat(send("GET /api/v1/admin", FOREIGN, "Authorization: Bearer wrong"))
          .startsWith("HTTP/1.1 421");
      assertThat(
              server
                  .get("admin", "Origin", TestServer.OTHER_SITE, "Authorization", "Bearer wrong")
                  .status())
          .isEqualTo(403);
    }

    assertThat(server.admin("GET", "", "").status()).isEqualTo(200);
  }

  @Test
  void otherSitesCannotUseUpAMembersAttempts() {
    server.register("ann");
    for (int guess = 0; guess < 25; guess++) {
      for (String path : new String[] {"sessions", "accounts"}) {
        assertThat(server.postCredentials(path, "ann", "a wrong password", "Origin", "null").text())
            .contains("other sites");
      }
    }

    assertThat(server.postCredentials("sessions", "ann", TestServer.PASSWORD).status())
        .isEqualTo(201);
    assertThat(server.postCredentials("accounts", "bob", TestServer.PASSWORD).status())
        .isEqualTo(201);
  }
}
