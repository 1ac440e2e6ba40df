package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Sends a read again, by another route, if its answer is slow and a node has stopped answering. A
 * node that hangs holds up both the requests sent to it and those that another node passes on to
 * it, until the cluster drops it half a minute later. Thread-safe.
 */
final class HedgedReader {
  /** How long a read may take before the nodes are checked. It doubles after each check. */
  private static final long FIRST_WAIT_NANOS = Duration.ofMillis(200).toNanos();

  /** How long the choice of shard copies stands, after a node was found not to answer. */
  private static final long AVOID_NANOS = Duration.ofMinutes(1).toNanos();

  /** Lists the nodes that answer within so many milliseconds. */
  private static final String PROBE =
      "/_nodes/_all/process?filter_path=_nodes,nodes.*.name&timeout=%dms";

  private record SentRead(int node, CompletableFuture<HttpResponse<String>> response) {}

  /** A value for a search's {@code preference} parameter, which chooses the shard copies. */
  private record ShardPreference(String value, long endNanos) {}

  private final ClusterClient client;
  private final AtomicInteger currentNode;
  private volatile ShardPreference preference = new ShardPreference("", 0);

  /** Creates a reader, which moves {@code currentNode} away from a node that hangs. */
  HedgedReader(ClusterClient client, AtomicInteger currentNode) {
    this.client = client;
    this.currentNode = currentNode;
  }

  /** Returns the first answer, or throws if there is none by a time of {@link System#nanoTime}. */
  JsonObject read(int firstNode, String method, String path, String body, long endNanos)
      throws IOException {
    List<SentRead> sent = new ArrayList<>();
    try {
      OptionalInt next = OptionalInt.of(firstNode);
      int node = firstNode;
      for (long wait = Math.min(FIRST_WAIT_NANOS, (endNanos - System.nanoTime()) / 8);
          endNanos - System.nanoTime() > 0
              && sent.stream().noneMatch(read -> read.response.isDone());
          wait *= 2) {
        if (next.isPresent()) {
          node = next.getAsInt();
          sent.add(new SentRead(node, client.start(node, method, withPreference(path), body)));
        }
        CompletableFuture<?> any =
            CompletableFuture.anyOf(
                sent.stream().map(SentRead::response).toArray(CompletableFuture<?>[]::new));
        ClusterClient.await(any, upTo(wait, endNanos));
        next = any.isDone() ? OptionalInt.empty() : probe(node, any, upTo(2 * wait, endNanos));
      }
      for (SentRead read : sent) {
        if (read.response.isDone()) {
          return client.result(read.node, read.response);
        }
      }
      throw new ClusterException(
          "OpenSearch at "
              + client.address()
              + " does not answer in time. Check the cluster's health.");
    } finally {
      sent.forEach(read -> read.response.cancel(true));
    }
  }

  private static Duration upTo(long nanos, long endNanos) {
    return Duration.ofNanos(Math.max(0, Math.min(nanos, endNanos - System.nanoTime())));
  }

  private String withPreference(String path) {
    ShardPreference known = preference;
    return path.contains("/_search?")
            && !known.value.isEmpty()
            && known.endNanos - System.nanoTime() > 0
        ? path + "&preference=" + known.value
        : path;
  }

  /**
   * Asks each listed node which nodes answer. Returns the node to send the read to again, or empty
   * if it is only slow.
   */
  private OptionalInt probe(int suspect, CompletableFuture<?> read, Duration timeout)
      throws IOException {
    int nodes = client.address().nodes().size();
    String path = PROBE.replace("%d", Long.toString(Math.max(1, timeout.toMillis() / 2)));
    List<CompletableFuture<HttpResponse<String>>> probes =
        IntStream.range(0, nodes).mapToObj(node -> client.start(node, "GET", path, "")).toList();
    try {
      ClusterClient.await(CompletableFuture.anyOf(read, probes.get(suspect)), timeout);
      for (int offset = 0; offset < nodes && !read.isDone(); offset++) {
        int node = (suspect + offset) % nodes;
        if (probes.get(node).isDone() && !probes.get(node).isCompletedExceptionally()) {
          currentNode.set(node);
          String value = preferenceFrom(node, probes.get(node));
          preference = new ShardPreference(value, System.nanoTime() + AVOID_NANOS);
          return node != suspect || !value.isEmpty() ? OptionalInt.of(node) : OptionalInt.empty();
        }
      }
      return OptionalInt.empty();
    } finally {
      probes.forEach(probe -> probe.cancel(true));
    }
  }

  /** Returns the preference for the nodes that have answered, or none if all have. */
  private String preferenceFrom(int node, CompletableFuture<HttpResponse<String>> probe) {
    try {
      JsonObject answer = client.result(node, probe);
      return answer.get("_nodes") instanceof JsonObject counts
              && counts.get("failed").getAsInt() > 0
              && answer.get("nodes") instanceof JsonObject answering
          ? "_prefer_nodes:"
              + URLEncoder.encode(String.join(",", answering.keySet()), StandardCharsets.UTF_8)
          : "";
    } catch (ClusterException refused) {
      // A user without the right to list nodes knows only that this one answers.
      return "_local";
    }
  }
}
