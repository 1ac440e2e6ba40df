package org.earworm.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback HTTP server that returns scripted responses in order, then repeats the last one. */
final class FakeNode implements AutoCloseable {
  /** In place of a response: the request is left open. */
  static final String HANG = "";

  /** The response to a request for the nodes that answer. */
  volatile String nodes = "200 {'_nodes':{'failed':0}}";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  final List<String> paths = new CopyOnWriteArrayList<>();
  final List<String> bodies = new CopyOnWriteArrayList<>();
  final List<String> authorizations = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  /**
   * Starts a server. Each response is a status, a space and a body, in which single quotes stand
   * for double quotes.
   */
  FakeNode(String... responses) throws IOException {
    this(HttpServer.create(), responses);
  }

  FakeNode(HttpServer server, String... responses) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/_nodes", exchange -> respond(exchange, nodes));
    server.createContext(
        "/",
        exchange -> {
          String response = responses[Math.min(bodies.size(), responses.length - 1)];
          bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          authorizations.addAll(
              exchange.getRequestHeaders().getOrDefault("Authorization", List.of()));
          paths.add(exchange.getRequestURI().toString());
          respond(exchange, response);
        });
    server.start();
  }

  private static void respond(HttpExchange exchange, String response) throws IOException {
    if (!response.equals(HANG)) {
      exchange.sendResponseHeaders(Integer.parseInt(response.substring(0, 3)), 0);
      exchange.getResponseBody().write(response.substring(4).replace('\'', '"').getBytes(UTF_8));
      exchange.close();
    }
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://localhost:"
        + server.getAddress().getPort();
  }

  ClusterClient client() {
    return new ClusterClient(ClusterAddress.parse(url()), Map.of());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
