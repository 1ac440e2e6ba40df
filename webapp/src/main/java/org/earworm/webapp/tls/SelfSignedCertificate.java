package org.earworm.webapp.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.earworm.files.AtomicFiles;
import org.earworm.melody.BadInputException;

/**
 * A certificate that the server signs itself, for a home network. Its key never changes, since the
 * app knows the server by that.
 *
 * @param file a PEM file that only its owner may read, with the certificate and its key
 * @param keyHash the SHA-256 hash of the public key, in URL-safe Base64
 */
public record SelfSignedCertificate(Path file, String keyHash) {
  /** Apple's systems refuse a certificate that lasts longer than 825 days. */
  private static final Duration VALIDITY = Duration.ofDays(820);

  /** It is renewed only at a start, and a server may run for many months. */
  private static final Duration RENEWAL_MARGIN = Duration.ofDays(365);

  /**
   * Returns the certificate in a file, after making it if it is missing or renewing it if it is
   * old.
   *
   * @param hosts the names and addresses that a new certificate is for
   */
  public static SelfSignedCertificate loadOrCreate(Path file, List<String> hosts, Instant now)
      throws IOException {
    try {
      KeyPair keys;
      if (Files.exists(file)) {
        TlsCertificate kept = new TlsCertificate(file, file);
        X509Certificate certificate = kept.certificates()[0];
        keys = new KeyPair(certificate.getPublicKey(), kept.keyOf(certificate.getPublicKey()));
        // A Raspberry Pi may have made it before its clock was set.
        if (certificate.getNotAfter().toInstant().isBefore(now.plus(RENEWAL_MARGIN))
            || certificate.getNotBefore().toInstant().isAfter(now)) {
          write(file, keys, hosts, now);
        }
      } else {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        keys = generator.generateKeyPair();
        write(file, keys, hosts, now);
      }
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(keys.getPublic().getEncoded());
      return new SelfSignedCertificate(
          file, Base64.getUrlEncoder().withoutPadding().encodeToString(hash));
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new BadInputException(
          file + " is damaged. Delete it, and a new certificate is made.", e);
    }
  }

  private static void write(Path file, KeyPair keys, List<String> hosts, Instant now)
      throws IOException, OperatorCreationException {
    X500Name name = new X500Name("CN=Earworm");
    GeneralName[] names =
        hosts.stream()
            .distinct()
            .map(
                host ->
                    new GeneralName(
                        IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName,
                        host))
            .toArray(GeneralName[]::new);
    byte[] certificate =
        new JcaX509v3CertificateBuilder(
                name,
                new BigInteger(127, new SecureRandom()),
                Date.from(now.minus(Duration.ofDays(1))),
                Date.from(now.plus(VALIDITY)),
                name,
                keys.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
            .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
            .getEncoded();
    AtomicFiles.replaceSecret(
        file, pem("CERTIFICATE", certificate) + pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
  }

  private static String pem(String label, byte[] content) {
    String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n";
  }

  public TlsCertificate tls() {
    return new TlsCertificate(file, file);
  }
}
