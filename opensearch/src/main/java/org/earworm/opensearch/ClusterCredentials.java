package org.earworm.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.earworm.files.FileErrors;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;

/** Reads a cluster's credentials and trusted certificates from environment variables. */
final class ClusterCredentials {
  static final String USER = "EARWORM_OPENSEARCH_USER";
  static final String PASSWORD = "EARWORM_OPENSEARCH_PASSWORD";
  static final String CA_FILE = "EARWORM_OPENSEARCH_CA";

  private ClusterCredentials() {}

  /**
   * Returns the {@code Authorization} header, if credentials are set. Rejects plain HTTP to any
   * host but loopback, which would expose the password.
   */
  static Optional<String> authorization(ClusterAddress address, Map<String, String> environment) {
    String user = environment.getOrDefault(USER, "");
    String password = environment.getOrDefault(PASSWORD, "");
    if (user.isEmpty() && password.isEmpty()) {
      return Optional.empty();
    } else if (user.isEmpty() || password.isEmpty()) {
      throw new BadInputException("Set both " + USER + " and " + PASSWORD + ", or neither.");
    }
    for (URI node : address.nodes()) {
      if (node.getScheme().equals("http")
          && !node.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]")) {
        throw new BadInputException(
            "The password would reach " + node + " unencrypted. Use https.");
      }
    }
    return Optional.of(
        "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
  }

  /**
   * Returns a TLS context that trusts the certificate authorities in the configured PEM file
   * instead of Java's defaults. Returns empty if no file is configured.
   */
  static Optional<SSLContext> sslContext(Map<String, String> environment) {
    String file = environment.getOrDefault(CA_FILE, "");
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      String text = TextFiles.read(Path.of(file), 1).replaceAll("(?m)^\\h+|\\h+$", "");
      for (var authority :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(text.getBytes(UTF_8)))) {
        trusted.setCertificateEntry(String.valueOf(trusted.size()), authority);
      }
      if (trusted.size() == 0) {
        throw new GeneralSecurityException("empty");
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return Optional.of(context);
    } catch (IOException | BadInputException e) {
      throw new BadInputException(CA_FILE + " names " + file + ". " + FileErrors.explain(e), e);
    } catch (GeneralSecurityException e) {
      throw new BadInputException(
          CA_FILE + " names " + file + ", which holds no PEM certificate.", e);
    }
  }
}
