package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.tls.SelfSignedCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests the certificate of {@code serve --lan}. */
class SelfSignedCertificateTest {
  private static final List<String> HOSTS = List.of("localhost", "127.0.0.1");

  @TempDir Path folder;

  @Test
  void itIsKeptAndThenRenewedWithTheSameKey() throws IOException {
    Path file = folder.resolve("new/lan.pem");
    Instant now = Instant.now();
    String keyHash = SelfSignedCertificate.loadOrCreate(file, HOSTS, now).keyHash();
    String first = Files.readString(file);

    SelfSignedCertificate.loadOrCreate(file, HOSTS, now.plus(Duration.ofDays(100)));
    assertThat(file).hasContent(first);

    assertThat(
            SelfSignedCertificate.loadOrCreate(file, HOSTS, now.plus(Duration.ofDays(800)))
                .keyHash())
        .isEqualTo(keyHash);
    assertThat(Files.readString(file)).isNotEqualTo(first);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyItsOwnerMayReadIt() throws IOException {
    Path file =
        SelfSignedCertificate.loadOrCreate(folder.resolve("lan.pem"), HOSTS, Instant.now()).file();

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aClientThatTrustsItReachesTheServerByAddress() throws Exception {
    SelfSignedCertificate made =
        SelfSignedCertificate.loadOrCreate(folder.resolve("lan.pem"), HOSTS, Instant.now());
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    try (InputStream in = Files.newInputStream(made.file())) {
      trusted.setCertificateEntry(
          "server", CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);

    try (TestServer server =
        new TestServer(
            folder, Quotas.defaults(OptionalInt.empty()), false, Optional.of(made.tls()))) {
      HttpResponse<String> response =
          HttpClient.newBuilder()
              .sslContext(tls)
              .build()
              .send(
                  HttpRequest.newBuilder(server.address("/healthz")).build(),
                  HttpResponse.BodyHandlers.ofString());

      assertThat(response.body()).contains("ready");
    }
  }

  @Test
  void aDamagedFileIsNamedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("lan.pem"), "nonsense");

    assertThatThrownBy(() -> SelfSignedCertificate.loadOrCreate(file, HOSTS, Instant.now()))
        .hasMessageContaining("lan.pem is damaged");
    assertThat(file).hasContent("nonsense");
  }
}
