package org.earworm.android.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import org.earworm.webapp.tls.SelfSignedCertificate;
import org.eclipse.jetty.util.component.LifeCycle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the app's trust in a server that signs its own certificate. */
class PinnedKeyTest {
  @TempDir Path folder;

  /** Robolectric's tests leave Conscrypt installed, with which the JDK's server does not work. */
  private final Provider conscrypt = Security.getProvider("Conscrypt");

  @BeforeEach
  void removeConscrypt() {
    Security.removeProvider("Conscrypt");
  }

  @AfterEach
  void restoreConscrypt() {
    if (conscrypt != null) {
      Security.insertProviderAt(conscrypt, 1);
    }
  }

  private SelfSignedCertificate certificate(String name) throws IOException {
    return SelfSignedCertificate.loadOrCreate(
        folder.resolve(name), List.of("nas.local"), Instant.now());
  }

  private static byte[] get(String address) throws IOException {
    return new HttpCall()
        .send(
            ServerUrl.parse(address), ApiRequest.of("GET", "healthz"), 100, Duration.ofSeconds(30));
  }

  @Test
  void onlyTheKeyInTheAddressIsAccepted() throws IOException {
    SelfSignedCertificate own = certificate("own.pem");
    String otherHash = certificate("other.pem").keyHash();
    var tls = own.tls().load();
    LifeCycle.start(tls);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls.getSslContext()));
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 1);
          exchange.getResponseBody().write(7);
          exchange.close();
        });
    server.start();
    String address = "https://127.0.0.1:" + server.getAddress().getPort();
    try {
      assertThat(get(address + "/#key=" + own.keyHash())).containsExactly(7);
      assertThatThrownBy(() -> get(address + "/#key=" + otherHash))
          .isInstanceOf(SSLHandshakeException.class);
      assertThatThrownBy(() -> get(address)).isInstanceOf(SSLHandshakeException.class);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aKeyMeansHttpsAndMustBeWhole() {
    String key = "#key=" + "a".repeat(43);

    assertThat(ServerUrl.parse("192.168.1.5:8080" + key).text())
        .isEqualTo("https://192.168.1.5:8080/" + key);
    assertThatThrownBy(() -> ServerUrl.parse("http://192.168.1.5/" + key))
        .isInstanceOf(ServerUrl.InvalidUrlException.class);
    assertThatThrownBy(() -> ServerUrl.parse("https://192.168.1.5/#key=cut"))
        .isInstanceOf(ServerUrl.InvalidUrlException.class);
  }
}
