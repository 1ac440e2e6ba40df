package org.earworm.webapp.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.ssl.X509;

/** A certificate and its key, both PEM files, as mkcert, certbot and OpenSSL write them. */
public record TlsCertificate(Path chain, Path key) {
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  /** The key store exists only in memory, but Java requires a password for it. */
  private static final String PASSWORD = "unused";

  /**
   * Returns Jetty's TLS configuration.
   *
   * @throws BadInputException if a file is malformed, or the key does not match the certificate
   */
  public SslContextFactory.Server load() throws IOException {
    try {
      X509Certificate[] certificates = certificates();
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "earworm", keyOf(certificates[0].getPublicKey()), PASSWORD.toCharArray(), certificates);
      SslContextFactory.Server tls = new SslContextFactory.Server();
      tls.setKeyStore(store);
      tls.setKeyStorePassword(PASSWORD);
      return tls;
    } catch (GeneralSecurityException e) {
      throw malformed(e);
    }
  }

  /** Returns a test of whether the certificate is for a host name. */
  public Predicate<String> names() throws IOException {
    try {
      return new X509("earworm", certificates()[0])::matches;
    } catch (GeneralSecurityException e) {
      throw malformed(e);
    }
  }

  private BadInputException malformed(GeneralSecurityException cause) {
    return new BadInputException(
        chain + " and " + key + " are not a PEM certificate and its key.", cause);
  }

  /** Reads only the certificates, since Java's parser refuses a file that also holds the key. */
  X509Certificate[] certificates() throws IOException, GeneralSecurityException {
    String content = new String(Files.readAllBytes(chain), ISO_8859_1);
    String blocks =
        CERTIFICATE
            .matcher(content)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
    X509Certificate[] certificates =
        CertificateFactory.getInstance("X.509")
            .generateCertificates(
                new ByteArrayInputStream(
                    (blocks.isEmpty() ? content : blocks).getBytes(ISO_8859_1)))
            .toArray(X509Certificate[]::new);
    if (certificates.length == 0) {
      throw new BadInputException(chain + " holds no certificate.");
    }
    return certificates;
  }

  PrivateKey keyOf(PublicKey publicKey) throws IOException, GeneralSecurityException {
    String text = TextFiles.read(key, 1);
    Matcher pem = KEY.matcher(text);
    if (!pem.find()) {
      throw new BadInputException(
          key
              + (text.contains("PRIVATE KEY")
                  ? " holds no plain PKCS #8 key. Convert it with: openssl pkey -in OLD -out NEW"
                  : " holds no key. Give its file with --key."));
    }
    String algorithm = publicKey.getAlgorithm();
    PrivateKey privateKey =
        KeyFactory.getInstance(algorithm)
            .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
    Signature signature =
        Signature.getInstance(
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA")
                .getOrDefault(algorithm, algorithm));
    signature.initSign(privateKey);
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    if (!signature.verify(signed)) {
      throw new BadInputException(key + " is not the key of " + chain + ".");
    }
    return privateKey;
  }
}
