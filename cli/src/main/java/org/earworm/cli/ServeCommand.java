package org.earworm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.LibrarySettings;
import org.earworm.webapp.ServerSettings;
import org.earworm.webapp.WebServer;
import org.earworm.webapp.guard.AdminToken;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Embedding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code serve} command: runs the web server until it is stopped. */
@Command(
    name = "serve",
    description = "Serves the web page and the HTTP API, until it is stopped.",
    footer =
        "%nEach option can also come from the environment, as EARWORM_BASE_PATH for --base-path. EARWORM_ADMIN_TOKEN sets the token for managing the catalog. Without it, one is made and kept with the index.",
    sortOptions = false,
    sortSynopsis = false)
final class ServeCommand implements Callable<Integer> {
  private static final int MIN_TOKEN_LENGTH = 12;

  @Mixin private final CatalogOption index;

  @Mixin private final TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private final NetworkOptions network = new NetworkOptions();

  @Option(
      names = "--rate",
      paramLabel = "N",
      converter = PositiveIntConverter.class,
      description = "The requests that each client may make in a minute.")
  private @Nullable Integer requestsPerMinute;

  @Option(
      names = "--behind-proxy",
      description =
          "Take each client's address from X-Forwarded-For. Give the proxy's name with --allow-host.")
  private boolean behindProxy;

  @Option(
      names = "--base-path",
      paramLabel = "PATH",
      description = "Also serve everything below this path, for a proxy that passes it on.")
  private String basePath = "";

  @Option(
      names = "--allow-origin",
      paramLabel = "SITE",
      description =
          "Let this site's pages search, as in https://example.org. It may be given again.")
  private List<String> allowedOrigins = new ArrayList<>();

  @Option(
      names = "--contributions",
      paramLabel = "DIR",
      description = "Let people register and contribute recordings, which are kept in this folder.")
  private @Nullable Path contributions;

  @Option(
      names = "--watch",
      paramLabel = "DIR",
      description = "Index this folder, and keep the index in step with it. It may be given again.")
  private List<Path> watched = new ArrayList<>();

  @Option(
      names = "--share-audio",
      description = "Play the indexed recordings to everyone who can reach this server.")
  private boolean shareAudio;

  @Mixin private final LinkTemplateOption links = new LinkTemplateOption();

  @Option(
      names = "--sound-font",
      paramLabel = "SF2",
      description = AccompanyCommand.SOUND_FONT_HELP)
  private @Nullable Path soundFont;

  @Option(names = "--request-log", description = "Write a line for each request to standard error.")
  private boolean requestLog;

  private final Terminal terminal;
  private final Installation installation;

  ServeCommand(Terminal terminal, Installation installation) {
    this.installation = installation;
    this.terminal = terminal;
    index = new CatalogOption(installation.defaultIndex());
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServerSettings settings = settings();
    WebServer server = WebServer.start(settings);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> terminal.tryRun("file", "serve", false, server::close)));
    announce(server, settings);
    server.awaitClose();
    return 0;
  }

  ServerSettings settings() throws IOException {
    String token = installation.variable("EARWORM_ADMIN_TOKEN").orElse("");
    if (!token.isEmpty() && !token.matches("\\p{Graph}{" + MIN_TOKEN_LENGTH + ",}")) {
      throw new BadInputException(
          "EARWORM_ADMIN_TOKEN needs "
              + MIN_TOKEN_LENGTH
              + " or more ASCII characters, and no spaces.");
    }
    network.validate();
    return new ServerSettings(
        index.store(),
        Optional.ofNullable(contributions),
        timeLimit.orDefault(),
        network.host(),
        network.port(),
        network.certificate(installation.data()),
        token,
        behindProxy,
        Quotas.defaults(
            requestsPerMinute == null ? OptionalInt.empty() : OptionalInt.of(requestsPerMinute)),
        Optional.ofNullable(soundFont),
        new LibrarySettings(watched, shareAudio, links.template(), terminal::printErr),
        new Embedding(basePath, allowedOrigins, network.hostNames()),
        requestLog ? Optional.of(terminal::printErr) : Optional.empty());
  }

  void announce(WebServer server, ServerSettings settings) throws IOException {
    terminal.print("Earworm is listening at " + server.address());
    network.announce(server, terminal);
    ExposureNotice.lines(settings).forEach(terminal::printErr);
    String manageHint =
        settings.store().folder().isPresent()
            ? "To add songs, open " + server.address().resolve("manage")
            : "To review contributions, open " + server.address().resolve("manage");
    if (settings.store().folder().isEmpty()) {
      terminal.printErr("To add songs, use: earworm index --opensearch");
    }
    if (settings.tokenFolder().isEmpty()) {
      return;
    } else if (server.adminToken().isEmpty()) {
      terminal.printErr(
          "The index's folder is not this user's to change, so the page cannot add songs.");
    } else if (terminal.interactive()) {
      // Print the token only to a terminal, since others may read a log.
      terminal.printErr(manageHint + "#" + URLEncoder.encode(server.adminToken(), UTF_8));
    } else {
      terminal.printErr(
          manageHint
              + " with the token in "
              + (settings.adminToken().isEmpty()
                  ? AdminToken.file(settings.tokenFolder().get())
                  : "EARWORM_ADMIN_TOKEN"));
    }
  }
}
