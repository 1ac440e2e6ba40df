package org.earworm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.earworm.webapp.ServerSettings;
import org.earworm.webapp.WebServer;
import org.earworm.webapp.tls.SelfSignedCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Tests whom the options of {@code serve} let in, and what it says about that. */
class ServeCommandTest {
  @TempDir Path home;
  private final StringWriter output = new StringWriter();

  private ServeCommand command(Map<String, String> variables, Object... options) {
    Installation installation =
        new Installation(home, Map.of("EARWORM_HOME", home.toString()), "Linux");
    ServeCommand command =
        new ServeCommand(
            new Terminal(new PrintWriter(output), new PrintWriter(output), false), installation);
    CommandLine parser = new CommandLine(command);
    String[] args =
        Stream.concat(
                Stream.of("serve", "--port", 0, "--index", home.resolve("index")),
                Stream.of(options))
            .map(String::valueOf)
            .toArray(String[]::new);
    parser.parseArgs(
        Stream.of(
                new EnvironmentOptions(new Installation(home, variables, "Linux"))
                    .complete(parser, args))
            .skip(1)
            .toArray(String[]::new));
    return command;
  }

  private ServerSettings settings(Object... options) throws IOException {
    return command(Map.of(), options).settings();
  }

  private String notice(Object... options) throws IOException {
    return String.join("\n", ExposureNotice.lines(settings(options)));
  }

  private static String send(SocketFactory sockets, WebServer server, String request)
      throws IOException {
    try (Socket socket =
        sockets.createSocket(InetAddress.getLoopbackAddress(), server.address().getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String statusFor(SocketFactory sockets, WebServer server, String host)
      throws IOException {
    return send(sockets, server, "GET /healthz HTTP/1.0\r\nHost: " + host + "\r\n\r\n")
        .substring(9, 12);
  }

  @Test
  void answersToTheNamesInItsOptionsAndItsCertificate() throws Exception {
    Path pem = home.resolve("own.pem");
    SelfSignedCertificate.loadOrCreate(
        pem, List.of("own.example", "*.wild.example"), Instant.now());
    ServeCommand command =
        command(
            Map.of("EARWORM_ALLOW_HOST", "One.example.:8443,two.example,"),
            "--lan-address=nas.example:8443",
            "--certificate",
            pem);
    SocketFactory tls = trusting(pem);

    try (WebServer server = WebServer.start(command.settings())) {
      for (String name : List.of("one", "two", "nas", "own", "any.wild")) {
        assertThat(statusFor(tls, server, name + ".example")).as(name).isEqualTo("200");
      }
      assertThat(statusFor(tls, server, "other.example")).isEqualTo("421");
    }
  }

  private static SocketFactory trusting(Path pem) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry(
        "server",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(pem))));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls.getSocketFactory();
  }

  @Test
  void anAllowedHostMustBeAName() {
    for (String wrong : List.of("https://tunes.example/", "*")) {
      CommandResult result =
          CommandResult.run(home, "serve", "--index", home.resolve("index"), "--allow-host", wrong);

      assertThat(result.exitCode()).isEqualTo(1);
      assertThat(result.err()).singleElement().asString().contains("--allow-host takes", wrong);
    }
  }

  @Test
  void theNoticeFollowsTheOptions() throws IOException {
    assertThat(notice()).isEmpty();
    assertThat(notice("--lan", "--host=127.0.0.1")).isEmpty();
    assertThat(notice("--lan"))
        .contains("over the network", "lyrics", "every melody", "not your recordings")
        .doesNotContain("play and download", "register", "plain HTTP");
    assertThat(
            notice("--host=0.0.0.0", "--share-audio", "--contributions", home.resolve("members")))
        .contains("play and download your recordings", "register", "plain HTTP")
        .doesNotContain("not your recordings");
  }

  @Test
  void theNoticeIsPrintedAtTheStart() throws IOException {
    ServeCommand command = command(Map.of(), "--behind-proxy");
    ServerSettings settings = command.settings();
    try (WebServer server = WebServer.start(settings)) {
      command.announce(server, settings);
    }

    assertThat(output.toString()).contains("anyone who can reach the proxy can now", "lyrics");
  }

  @Test
  void aVisitorIsNotToldThePathOfAFileThatTheServerHasLost() throws IOException {
    // Java takes a WAV file as a sound font of one instrument.
    Path font = home.resolve("font.wav");
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(new byte[2000]),
            new AudioFormat(8000, 16, 1, true, false),
            1000),
        AudioFileFormat.Type.WAVE,
        font.toFile());
    String tune = "X:1\nL:1/4\nK:C\nCCGG|AAG2|FFEE|DDC2|\n";

    try (WebServer server = WebServer.start(settings("--sound-font", font))) {
      Files.delete(font);

      assertThat(
              send(
                  SocketFactory.getDefault(),
                  server,
                  "POST /api/v1/accompany HTTP/1.0\r\nContent-Length: "
                      + tune.length()
                      + "\r\n\r\n"
                      + tune))
          .startsWith("HTTP/1.1 500")
          .contains("its own data")
          .doesNotContain(font.toString());
    }
  }
}
