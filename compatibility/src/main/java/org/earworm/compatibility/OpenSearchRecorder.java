package org.earworm.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;

/**
 * Stands in for an empty OpenSearch cluster, and saves the index definition and the documents that
 * a build sends to it. Tests load those into a real cluster.
 */
record OpenSearchRecorder(Path output) {
  /** Has a build index the folder {@code music}. */
  void record(EarwormBuild earworm) throws IOException {
    HttpServer node =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    node.createContext("/", this::answer);
    node.start();
    try {
      earworm.run(
          "index", "music", "--opensearch", "http://localhost:" + node.getAddress().getPort());
    } finally {
      node.stop(0);
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    int status = 200;
    String response = "{}";
    if (path.contains(".lease") || path.contains(".hearings")) {
      status = exchange.getRequestMethod().equals("GET") ? 404 : 200;
    } else if (exchange.getRequestMethod().equals("PUT")) {
      Files.writeString(output.resolve("index.json"), request + "\n");
    } else if (path.endsWith("/_bulk")) {
      Files.writeString(
          output.resolve("documents.ndjson"),
          request,
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      int documents = (int) request.lines().count() / 2;
      response = "{\"items\": " + Collections.nCopies(documents, "{\"index\": {}}") + "}";
    } else if (path.endsWith("/_mapping")) {
      status = 404;
      response = "{\"error\": {\"type\": \"index_not_found_exception\"}}";
    }
    byte[] body = response.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
