package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.interfaces.ECKey;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.tls.TlsCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests size, queue and rate limits, graceful shutdown and HTTPS. */
class LimitsTest {
  private static final String SEARCH = "search?parsons=*RURURD";

  @TempDir Path folder;

  /** Starts a server with one worker, no queue, one stream, and limits of 1 MB and 10 seconds. */
  private TestServer server(int perMinute, boolean behindProxy) throws IOException {
    return new TestServer(
        folder,
        new Quotas(1, 0, OptionalInt.of(perMinute), 1, 1, 10, 1),
        behindProxy,
        Optional.empty());
  }

  /** Sends a request's headers but not its body, and waits until it occupies the queue. */
  private static Socket startStalledRequest(TestServer server, int bodyBytes) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), server.webServer.address().getPort());
    socket
        .getOutputStream()
        .write(
            ("POST /api/v1/search HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                    + bodyBytes
                    + "\r\n\r\n")
                .getBytes(US_ASCII));
    TestServer.pollUntil(
        () -> server.get("/metrics").text(),
        metrics -> metrics.contains("earworm_searches_in_progress 1.0"));
    return socket;
  }

  @Test
  void oversizedOrOverlongInputGets413() throws IOException {
    try (TestServer server = server(1000, false)) {
      HttpRequest chunked =
          HttpRequest.newBuilder(server.address("search"))
              .POST(
                  HttpRequest.BodyPublishers.ofInputStream(
                      () -> new ByteArrayInputStream(new byte[3 << 20])))
              .build();

      assertThat(server.send("POST", "search", new byte[20 << 20]).status()).isEqualTo(413);
      assertThat(
              server
                  .client
                  .sendAsync(chunked, HttpResponse.BodyHandlers.discarding())
                  .join()
                  .statusCode())
          .isEqualTo(413);
      assertThat(server.admin("POST", "/uploads?name=x.mid", new byte[2 << 20]).status())
          .isEqualTo(413);
      assertThat(server.send("POST", "transcribe", TestServer.wav("", 11)).text())
          .contains("413", "longer than 10 seconds");
      assertThat(server.index.resolve("uploads")).isEmptyDirectory();
    }
  }

  @Test
  void aFullQueueGets503AndRecovers() throws IOException {
    try (TestServer server = server(10_000, false)) {
      Socket slow = startStalledRequest(server, 100);
      TestServer.TestResponse busy = server.get(SEARCH);
      assertThat(server.get("/healthz").status()).isEqualTo(200);
      slow.close();

      assertThat(busy.status()).isEqualTo(503);
      assertThat(busy.header("Retry-After")).isEqualTo("1");
      TestServer.pollUntil(() -> server.get(SEARCH).status(), status -> status == 200);
    }
  }

  @ParameterizedTest
  @CsvSource({"false,429", "true,200"})
  void eachClientHasItsOwnRateAndOnlyAProxyMayNameOne(boolean behindProxy, int secondClient)
      throws IOException {
    try (TestServer server = server(1, behindProxy)) {
      assertThat(server.get(SEARCH, "X-Forwarded-For", "192.0.2.1").status()).isEqualTo(200);
      assertThat(server.get(SEARCH, "X-Forwarded-For", "192.0.2.9, 192.0.2.1").status())
          .isEqualTo(429);
      assertThat(server.get(SEARCH, "X-Forwarded-For", "2001:db8::1").status())
          .isEqualTo(secondClient);
      assertThat(server.get("admin", "X-Forwarded-For", "[2001:db8::2]:80").status())
          .isEqualTo(429);
    }
  }

  @Test
  void aStreamTooManyGets429UntilOneEnds() throws IOException {
    try (TestServer server = server(1000, false)) {
      LiveSearchClient first = new LiveSearchClient(server, 8000, "");

      assertThatThrownBy(() -> new LiveSearchClient(server, 8000, ""))
          .cause()
          .isInstanceOfSatisfying(
              WebSocketHandshakeException.class,
              rejection -> assertThat(rejection.getResponse().statusCode()).isEqualTo(429));
      first.socket.abort();
      TestServer.pollUntil(
          () -> server.get("/metrics").text(),
          metrics -> metrics.contains("earworm_live_searches 0.0"));
    }
  }

  @Test
  void closingLetsARequestEnd() throws Exception {
    byte[] body = ("K:C\nCCGGAAG2" + " ".repeat(2000)).getBytes(US_ASCII);
    TestServer server = server(1000, false);
    try (Socket slow = startStalledRequest(server, body.length)) {
      FutureTask<Boolean> closing =
          new FutureTask<>(
              () -> {
                server.close();
                return true;
              });
      // Keep sending bytes, since shutdown does not wait for an idle client.
      int sent = 0;
      slow.getOutputStream().write(body[sent++]);
      new Thread(closing).start();
      CompletableFuture<Boolean> stopped =
          CompletableFuture.supplyAsync(
              () -> TestServer.pollUntil(() -> isResponding(server), responds -> !responds));
      while (!stopped.isDone()) {
        slow.getOutputStream().write(body[sent++]);
        Thread.sleep(10);
      }
      assertThat(stopped.get()).isFalse();
      slow.getOutputStream().write(body, sent, body.length - sent);

      assertThat(new String(slow.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 200")
          .contains("Twinkle");
      assertThat(closing.get()).isTrue();
    }
  }

  private static boolean isResponding(TestServer server) {
    try {
      return server.get("/healthz").status() == 200;
    } catch (CompletionException notListening) {
      return false;
    }
  }

  @Test
  void servesHttpsFromPemFiles() throws Exception {
    Path store = folder.resolve("made.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "secret",
            "-keystore",
            store.toString())
        .start()
        .waitFor();
    KeyStore keyStore = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
    Path chain = pem("CERTIFICATE", keyStore.getCertificate("mykey").getEncoded());
    Path key = pem("PRIVATE KEY", keyStore.getKey("mykey", "secret".toCharArray()).getEncoded());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(keyStore);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);

    try (TestServer server =
        new TestServer(
            folder,
            Quotas.defaults(OptionalInt.empty()),
            false,
            Optional.of(new TlsCertificate(chain, key)))) {
      HttpResponse<String> response =
          HttpClient.newBuilder()
              .sslContext(tls)
              .build()
              .send(
                  HttpRequest.newBuilder(server.address("/healthz")).build(),
                  HttpResponse.BodyHandlers.ofString());

      assertThat(response.uri()).hasScheme("https");
      assertThat(response.body()).contains("ready");
    }
    assertThatThrownBy(new TlsCertificate(chain, chain)::load).hasMessageContaining("--key");
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(((ECKey) keyStore.getCertificate("mykey").getPublicKey()).getParams());
    assertThatThrownBy(
            new TlsCertificate(
                    chain,
                    pem("PRIVATE KEY", generator.generateKeyPair().getPrivate().getEncoded()))
                ::load)
        .hasMessageContaining("is not the key of");
  }

  private Path pem(String kind, byte[] content) throws IOException {
    return Files.writeString(
        folder.resolve(kind),
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(content), kind));
  }

  @Test
  void guessesAtTheAdminTokenAreLimitedForEachClient() throws IOException {
    try (TestServer server = server(100_000, true)) {
      for (int request = 0; request < 30; request++) {
        assertThat(adminStatus(server, TestServer.TOKEN, "192.0.2.1")).isEqualTo(200);
      }
      List<Integer> statuses =
          IntStream.range(0, 40)
              .mapToObj(guess -> adminStatus(server, "guess-" + guess, "192.0.2.1"))
              .toList();

      assertThat(statuses).startsWith(401).contains(429);
      // An attempt comes back every three seconds, so a slow machine may need another guess.
      TestServer.pollUntil(
          () ->
              adminStatus(server, "guess", "192.0.2.1")
                  + " "
                  + adminStatus(server, TestServer.TOKEN, "192.0.2.1"),
          "429 429"::equals);
      assertThat(adminStatus(server, TestServer.TOKEN, "192.0.2.2")).isEqualTo(200);
    }
  }

  private static int adminStatus(TestServer server, String token, String client) {
    return server
        .get("admin", "Authorization", "Bearer " + token, "X-Forwarded-For", client)
        .status();
  }
}
