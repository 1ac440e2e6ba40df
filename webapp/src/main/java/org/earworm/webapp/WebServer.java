package org.earworm.webapp;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import org.earworm.webapp.http.HostNames;
import org.earworm.webapp.http.RequestLogger;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.Router;
import org.earworm.webapp.http.TemporaryFiles;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** A running HTTP server. Closing it lets requests in progress finish. */
public final class WebServer implements Closeable {
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final int MAX_MESSAGE_BYTES = 1 << 20;

  private final ServerSettings settings;
  private final Server jetty;
  private final ServerConnector connector;
  private final RouteTable routeTable;

  /** Saved because the connector forgets its port on closing. */
  private int port;

  private WebServer(ServerSettings settings) throws IOException {
    this.settings = settings;
    QueuedThreadPool threads =
        new QueuedThreadPool(200 + settings.quotas().queue() + settings.quotas().streams());
    // Otherwise the threads of a burst would end one a minute.
    threads.setMaxEvictCount(threads.getMaxThreads());
    jetty = new Server(threads);
    connector = connector();
    HostNames hostNames =
        new HostNames(
            Stream.concat(Stream.of(settings.host()), settings.embedding().hosts().stream())
                .toList(),
            settings.certificate());
    routeTable = new RouteTable(settings);
    jetty.addConnector(connector);
    jetty.setHandler(
        new GracefulHandler(
            routeTable.router(settings.behindProxy(), settings.embedding(), hostNames)));
    settings
        .requestLog()
        .ifPresent(
            log ->
                jetty.setRequestLog(
                    new RequestLogger(log, settings.behindProxy(), routeTable.token().secret())));
    jetty.setErrorHandler(Router::handleError);
    jetty.setStopTimeout(STOP_TIMEOUT.toMillis());
    ServerWebSocketContainer sockets = ServerWebSocketContainer.ensure(jetty);
    sockets.setIdleTimeout(IDLE_TIMEOUT);
    sockets.setMaxBinaryMessageSize(MAX_MESSAGE_BYTES);
  }

  /**
   * Starts a server, which is ready when this returns.
   *
   * @throws BadInputException if the index, the certificate or the address cannot be used
   */
  public static WebServer start(ServerSettings settings) throws IOException {
    JETTY_LOG.setLevel(Level.WARNING);
    TemporaryFiles.deleteAbandoned();
    WebServer server = new WebServer(settings);
    try {
      server.connector.open();
      server.port = server.connector.getLocalPort();
    } catch (IOException e) {
      server.close();
      throw new BadInputException(
          "Port "
              + settings.port()
              + " on "
              + settings.host()
              + " is in use, or not this machine's to use. Give another --port or --host.",
          e);
    }
    try {
      server.routeTable.resumeChanges();
      LifeCycle.start(server.jetty);
    } catch (IOException | RuntimeException e) {
      server.connector.close();
      server.close();
      throw e;
    }
    return server;
  }

  private ServerConnector connector() throws IOException {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);

    ServerConnector created;
    if (settings.certificate().isPresent()) {
      // Skip the SNI host check: a phone on the local network may use an address that the
      // certificate does not name.
      http.addCustomizer(new SecureRequestCustomizer(false));
      created =
          new ServerConnector(
              jetty, settings.certificate().get().load(), new HttpConnectionFactory(http));
    } else {
      created = new ServerConnector(jetty, new HttpConnectionFactory(http));
    }
    created.setHost(settings.host());
    created.setPort(settings.port());
    created.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    created.setAcceptQueueSize(1024);
    return created;
  }

  /** Returns the server's URL as seen from its own machine, with a trailing slash. */
  public URI address() {
    return address(listensOnAllInterfaces() ? "localhost" : settings.host());
  }

  /** Returns the server's URLs for other machines, or none unless it listens on all interfaces. */
  public List<URI> networkAddresses() throws IOException {
    return listensOnAllInterfaces()
        ? NetworkAddresses.list().stream().map(this::address).toList()
        : List.of();
  }

  private boolean listensOnAllInterfaces() {
    return List.of("0.0.0.0", "::").contains(settings.host());
  }

  private URI address(String host) {
    return URI.create(
        (settings.certificate().isPresent() ? "https://" : "http://")
            + HostPort.normalizeHost(host)
            + ":"
            + port
            + "/");
  }

  /** Returns the admin token, which is empty if the catalog cannot be managed. */
  public String adminToken() {
    return routeTable.token().secret();
  }

  List<Route> routes() {
    return routeTable.routes();
  }

  public void awaitClose() throws InterruptedException {
    jetty.join();
  }

  @Override
  public void close() throws IOException {
    try {
      jetty.stop();
    } catch (TimeoutException e) {
      JETTY_LOG.warning("Some requests were cut off, as they did not end in time.");
    } catch (Exception e) {
      throw new IOException("the server did not stop cleanly", e);
    } finally {
      routeTable.close();
    }
  }
}
