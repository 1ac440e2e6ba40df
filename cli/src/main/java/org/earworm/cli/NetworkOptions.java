package org.earworm.cli;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.NetworkAddresses;
import org.earworm.webapp.WebServer;
import org.earworm.webapp.tls.SelfSignedCertificate;
import org.earworm.webapp.tls.TlsCertificate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code serve} that say where it listens, by what names, and with what certificate.
 */
final class NetworkOptions {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9.-]*)(:\\d{1,5})?");

  @Option(
      names = "--lan",
      description =
          "Serve the home network over HTTPS, with a certificate that is made and kept, and show a QR code for phones.")
  private boolean lan;

  @Option(
      names = "--lan-address",
      paramLabel = "ADDRESS",
      description =
          "The address in that QR code, if it is not this machine's own, as in a container.")
  private @Nullable String lanAddress;

  @Option(
      names = "--host",
      paramLabel = "H",
      description =
          "The address to listen on (default: 127.0.0.1, or with --lan 0.0.0.0, which lets other machines in).")
  private @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: ${DEFAULT-VALUE}), or 0 for any free one.")
  private int port = 8080;

  @Option(
      names = "--certificate",
      paramLabel = "PEM",
      description = "Serve HTTPS with a certificate of your own.")
  private @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "PEM",
      description = "The certificate's key, if it is in a file of its own.")
  private @Nullable Path key;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description =
          "Also answer to this host name, such as a proxy's or a router's name for this machine. It may be given again.")
  private List<String> allowedHosts = new ArrayList<>();

  private Optional<SelfSignedCertificate> selfSigned = Optional.empty();

  String host() {
    return Objects.requireNonNullElse(host, lan ? "0.0.0.0" : "127.0.0.1");
  }

  int port() {
    return port;
  }

  /** Returns the names by which the options say that the server is reached. */
  List<String> hostNames() {
    return Stream.concat(allowedHosts.stream(), Stream.ofNullable(lanAddress)).toList();
  }

  void validate() {
    if (port < 0 || port > 65_535) {
      throw new BadInputException("--port must be from 0 to 65535, not " + port + ".");
    } else if (key != null && certificate == null) {
      throw new BadInputException("--key needs its --certificate.");
    } else if (lanAddress != null && !HOST_AND_PORT.matcher(lanAddress).matches()) {
      throw new BadInputException(
          "--lan-address must be like 192.168.1.5 or nas.local:8443, not " + lanAddress + ".");
    }
  }

  /**
   * Returns the certificate for HTTPS, if any. That of {@code --lan} is kept in the given folder.
   */
  Optional<TlsCertificate> certificate(Path data) throws IOException {
    if (certificate != null) {
      return Optional.of(
          new TlsCertificate(certificate, Objects.requireNonNullElse(key, certificate)));
    } else if (lan) {
      List<String> hosts = new ArrayList<>(List.of("localhost", "127.0.0.1"));
      hosts.addAll(NetworkAddresses.list());
      Optional.ofNullable(lanAddress).ifPresent(address -> hosts.add(address.split(":", 2)[0]));
      selfSigned =
          Optional.of(
              SelfSignedCertificate.loadOrCreate(data.resolve("lan.pem"), hosts, Instant.now()));
    }
    return selfSigned.map(SelfSignedCertificate::tls);
  }

  /** Tells how other devices reach the server. */
  void announce(WebServer server, Terminal terminal) throws IOException {
    List<URI> addresses = server.networkAddresses();
    addresses.forEach(address -> terminal.printErr("From other devices: " + address));
    if (lan) {
      String link =
          lanAddress == null
              ? addresses.stream().findFirst().orElse(server.address()).toString()
              : "https://"
                  + lanAddress
                  + (lanAddress.contains(":") ? "" : ":" + server.address().getPort())
                  + "/";
      link += selfSigned.map(made -> "#key=" + made.keyHash()).orElse("");
      // The old Windows console would print the colour codes.
      QrCode.lines(link, terminal.interactive() && File.separatorChar == '/')
          .forEach(terminal.err()::println);
      terminal.printErr("Scan this with a phone, or open " + link);
      if (selfSigned.isPresent()) {
        terminal.printErr(
            "The certificate is this server's own, so a browser warns once. Choose to go on.");
      }
    } else if (certificate == null && !InetAddress.getByName(host()).isLoopbackAddress()) {
      terminal.printErr("Other devices can use their microphones only over HTTPS. See --lan.");
    }
  }
}
