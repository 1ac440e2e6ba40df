package org.earworm.webapp.http;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.tls.TlsCertificate;

/**
 * The names that a server answers to. Any site can point its own name at the server's address (DNS
 * rebinding), and browsers then let its pages read the responses. Only the {@code Host} header
 * tells such a request from the user's own.
 */
public final class HostNames {
  private static final Pattern NAME = Pattern.compile("[\\w-]++(\\.[\\w-]++)*+");

  /** Browsers look up no address, so none can be rebound. */
  private static final Pattern ADDRESS = Pattern.compile("[\\d.]+|\\[[^\\]]+\\]");

  private final Set<String> given;
  private final Predicate<String> isCertified;

  /**
   * Creates the names of a server, which also answers to addresses, {@code localhost} and this
   * machine's name.
   */
  public HostNames(List<String> given, Optional<TlsCertificate> certificate) throws IOException {
    this.given = given.stream().map(HostNames::normalize).collect(Collectors.toSet());
    isCertified = certificate.isPresent() ? certificate.get().names() : name -> false;
  }

  /** Rejects a value of {@code --allow-host} that no request could have as its host. */
  static void requireValid(String typed) {
    String name = normalize(typed);
    if (!NAME.matcher(name).matches() && !ADDRESS.matcher(name).matches()) {
      throw new BadInputException(
          "--allow-host takes one name in ASCII, such as tunes.example.org, not " + typed + ".");
    }
  }

  /** Throws a 421 problem if a request is for another name. Every browser sends a name. */
  void check(RouteRequest request) {
    for (String host : request.hosts()) {
      String name = normalize(host);
      if (!host.isEmpty() && !contains(name)) {
        throw new HttpProblem(
            421,
            "This server does not answer to that name. If the name is yours, start the server with --allow-host "
                + (NAME.matcher(name).matches() ? name : "NAME"));
      }
    }
  }

  private boolean contains(String name) {
    return ADDRESS.matcher(name).matches()
        || (NAME.matcher(name).matches()
            && (("." + name).endsWith(".localhost")
                || given.contains(name)
                || isCertified.test(name)
                || ThisMachine.NAMES.contains(name)));
  }

  /** Returns a host in lower case, without its port and its trailing dot. */
  private static String normalize(String host) {
    return host.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
  }

  /** Loaded at its first use, since Java may wait seconds for a lookup of the machine's name. */
  private static final class ThisMachine {
    static final List<String> NAMES = names();

    private static List<String> names() {
      try {
        // Java gives the name only if it resolves.
        Path linuxName = Path.of("/proc/sys/kernel/hostname");
        String name =
            normalize(
                Files.isReadable(linuxName)
                    ? Files.readAllLines(linuxName).stream().findFirst().orElse("")
                    : InetAddress.getLocalHost().getHostName());
        String firstLabel = name.replaceFirst("\\..*", "");
        return Stream.of(name, firstLabel, firstLabel + ".local").distinct().toList();
      } catch (IOException nameless) {
        return List.of();
      }
    }
  }
}
