package org.earworm.opensearch;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * A REST client for an OpenSearch cluster. Thread-safe. It uses one node until that node fails, and
 * contacts only the nodes in its address. A request may be sent twice, so every request must be
 * idempotent.
 */
final class ClusterClient {
  /**
   * How long a write is retried: long enough for a cluster that has lost a node to elect a manager
   * and promote replicas.
   */
  static final Duration WRITE_RETRY_TIMEOUT = Duration.ofMinutes(2);

  /** How long a read is retried. It is short, because a read needs only another copy of a shard. */
  static final Duration READ_RETRY_TIMEOUT = Duration.ofSeconds(3);

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

  /** An attempt is abandoned if the node has not responded within the retry timeout plus this. */
  private static final Duration RESPONSE_GRACE = Duration.ofSeconds(20);

  /** How long each request may take that opens an index for searching. */
  static final Duration OPEN_TIMEOUT = Duration.ofSeconds(5);

  /** The longest that any read may take. */
  static final Duration MAX_READ_TIME = READ_RETRY_TIMEOUT.plus(RESPONSE_GRACE);

  /** One try at a request, which starts at the node with this number. */
  private interface NodeAttempt {
    JsonObject run(int node) throws IOException;
  }

  private static final int MAX_CAUSES = 4;

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  private final ClusterAddress address;
  private final Map<String, String> environment;
  private final Optional<String> authorization;
  private final HttpClient http;
  private final AtomicInteger currentNode;
  private final HedgedReader reader;

  /**
   * Whether any node has responded yet. Until then, a wrong address is likelier than a busy
   * cluster, so each node is tried only once.
   */
  private volatile boolean anyNodeResponded;

  ClusterClient(ClusterAddress address, Map<String, String> environment) {
    this.address = address;
    this.environment = environment;
    authorization = ClusterCredentials.authorization(address, environment);
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    ClusterCredentials.sslContext(environment).ifPresent(builder::sslContext);
    http = builder.build();
    currentNode = new AtomicInteger(ThreadLocalRandom.current().nextInt(address.nodes().size()));
    reader = new HedgedReader(this, currentNode);
  }

  ClusterAddress address() {
    return address;
  }

  Map<String, String> environment() {
    return environment;
  }

  /** Serialises maps, lists and JSON elements as one line of JSON. */
  static String json(Object value) {
    return GSON.toJson(value);
  }

  /** Makes all writes to an index visible to searches. */
  void refresh(String index) throws IOException {
    call("POST", "/" + index + "/_refresh", "", WRITE_RETRY_TIMEOUT);
  }

  /** Creates a small index with a copy on every node and no searchable fields, unless it exists. */
  void createHiddenIndex(String path) throws IOException {
    Map<String, Object> settings =
        Map.of("hidden", true, "number_of_shards", 1, "auto_expand_replicas", "0-all");
    try {
      call(
          "PUT",
          path,
          json(Map.of("settings", settings, "mappings", Map.of("dynamic", false))),
          WRITE_RETRY_TIMEOUT);
    } catch (ClusterException e) {
      if (!String.valueOf(e.getMessage()).contains("resource_already_exists")) {
        throw e;
      }
    }
  }

  /** Gets a document, unless it or its index is missing. */
  Optional<JsonObject> document(String path) throws IOException {
    try {
      return Optional.of(call("GET", path, "", WRITE_RETRY_TIMEOUT));
    } catch (ClusterException e) {
      if (e.status() == 404) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Sends a request. After a transient failure, retries on each node in turn until the timeout. */
  JsonObject call(String method, String path, String body, Duration retryTimeout)
      throws IOException {
    return withRetries(
        retryTimeout,
        node -> {
          CompletableFuture<HttpResponse<String>> response = start(node, method, path, body);
          try {
            await(response, retryTimeout.plus(RESPONSE_GRACE));
            return result(node, response);
          } finally {
            response.cancel(true);
          }
        });
  }

  /** Like {@link #call}, for a request that changes nothing. It goes around a node that hangs. */
  JsonObject read(String method, String path, String body, Duration timeLimit) throws IOException {
    long endNanos = System.nanoTime() + timeLimit.toNanos();
    return withRetries(
        Collections.min(List.of(timeLimit, READ_RETRY_TIMEOUT)),
        node -> reader.read(node, method, path, body, endNanos));
  }

  private JsonObject withRetries(Duration retryTimeout, NodeAttempt request) throws IOException {
    Backoff backoff = new Backoff(retryTimeout);
    while (true) {
      String failure = "";
      for (int attempt = 0; attempt < address.nodes().size(); attempt++) {
        int node = currentNode.get();
        try {
          return request.run(node);
        } catch (ClusterException e) {
          if (e.status() != 0 && !Backoff.isTransient(e.status())) {
            throw e;
          }
          failure = String.valueOf(e.getMessage());
          currentNode.compareAndSet(node, (node + 1) % address.nodes().size());
        }
      }
      if (!anyNodeResponded) {
        throw new ClusterException(failure);
      }
      backoff.pause(failure);
    }
  }

  /** Sends a request to one node, without waiting. Cancelling the result closes the connection. */
  CompletableFuture<HttpResponse<String>> start(int node, String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address.nodes().get(node).resolve(path))
            .header(
                "Content-Type",
                path.contains("/_bulk") ? "application/x-ndjson" : "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    authorization.ifPresent(header -> request.header("Authorization", header));
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Waits for a response or a failure. Unlike a request's timeout, this covers a stalled body. */
  static void await(Future<?> response, Duration timeout) throws InterruptedIOException {
    try {
      response.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // The caller sees these in the future's state.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait for OpenSearch was interrupted");
    }
  }

  /** Returns the body of a response, or throws if it has failed or has not come yet. */
  JsonObject result(int number, CompletableFuture<HttpResponse<String>> response)
      throws ClusterException {
    URI node = address.nodes().get(number);
    try {
      if (response.isDone()) {
        return parse(node, response.join());
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof SSLException) {
        throw new ClusterException(
            "OpenSearch at "
                + node
                + " has no certificate that is trusted for that name. Check the URL and "
                + ClusterCredentials.CA_FILE
                + ".");
      }
    }
    throw new ClusterException(
        "OpenSearch at " + node + " does not answer. Check that it runs, and the URL.");
  }

  private JsonObject parse(URI node, HttpResponse<String> response) throws ClusterException {
    int status = response.statusCode();
    anyNodeResponded = true;
    Optional<JsonObject> json = parseObject(response.body());
    if (status == 401 || status == 403) {
      throw new ClusterException(
          "OpenSearch at "
              + node
              + " denies access"
              + json.map(body -> ": " + describeError(body.get("error"))).orElse("")
              + ". Check "
              + ClusterCredentials.USER
              + " and "
              + ClusterCredentials.PASSWORD
              + ", that user's rights, and any block on the index.",
          status);
    }
    JsonObject body =
        json.orElseThrow(
            () ->
                new ClusterException(
                    node + " answers " + status + ", and not as OpenSearch does. Check the URL.",
                    status));
    if (status / 100 != 2) {
      throw new ClusterException(
          "OpenSearch at "
              + node
              + " answers "
              + status
              + ": "
              + describeError(body.get("error"))
              + ".",
          status);
    }
    return body;
  }

  private static Optional<JsonObject> parseObject(String text) {
    try {
      return Optional.of(JsonParser.parseString(text).getAsJsonObject());
    } catch (JsonParseException | IllegalStateException e) {
      return Optional.empty();
    }
  }

  /** Returns the type, reason and causes of a response's {@code error} element, as one line. */
  static String describeError(@Nullable JsonElement error) {
    if (!(error instanceof JsonObject details) || !details.has("type")) {
      return error == null ? "no cause given" : error.toString();
    }
    return causes(details)
        .distinct()
        .limit(MAX_CAUSES)
        .collect(Collectors.joining(", from "))
        .replaceAll("\\p{Cc}+", " ");
  }

  private static Stream<String> causes(@Nullable JsonElement element) {
    if (element instanceof JsonArray several) {
      return several.asList().stream().flatMap(ClusterClient::causes);
    } else if (!(element instanceof JsonObject error) || !error.has("type")) {
      return Stream.empty();
    } else {
      String own =
          error.get("type").getAsString()
              + (error.get("reason") instanceof JsonPrimitive reason
                  ? " (" + reason.getAsString() + ")"
                  : "");
      return Stream.concat(
          Stream.of(own),
          Stream.of("root_cause", "caused_by").flatMap(key -> causes(error.get(key))));
    }
  }
}
