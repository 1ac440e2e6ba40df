package org.earworm.android.server;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** Trusts the one server that holds a given key, whoever signed its certificate. */
record PinnedKey(String hash) implements X509TrustManager {
  void applyTo(HttpsURLConnection connection) throws IOException {
    try {
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, new TrustManager[] {this}, null);
      connection.setSSLSocketFactory(tls.getSocketFactory());
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    // The key identifies the server, whose address on a home network may have changed.
    connection.setHostnameVerifier((host, session) -> true);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(chain[0].getPublicKey().getEncoded());
      if (!Base64.getUrlEncoder().withoutPadding().encodeToString(digest).equals(hash)) {
        throw new CertificateException("the server has another key");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new CertificateException(e);
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw new CertificateException("the app accepts no clients");
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
