package org.earworm.opensearch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Sends search requests to an index. A response that lacks any shard's results is a failure.
 *
 * @param timeLimit gives the time that the next request may take
 */
record SearchRequests(ClusterClient client, Supplier<Duration> timeLimit) {
  SearchRequests(ClusterClient client) {
    this(client, () -> ClusterClient.MAX_READ_TIME);
  }

  /** The default of OpenSearch's {@code index.max_result_window}: the most hits in one response. */
  static final int MAX_PAGE_SIZE = 10_000;

  /** The hits of one search response. */
  record ResultPage(List<JsonObject> hits, int total, boolean timedOut) {}

  /** Consumes pages of hits. */
  interface PageConsumer {
    /** Consumes a page, and returns whether to fetch the next one. */
    boolean accept(ResultPage page) throws IOException;
  }

  /** Sends one search request, and retries briefly while any shard is missing from the response. */
  ResultPage fetchPage(Map<String, ?> request) throws IOException {
    // Partial results are allowed so that a search can time out. Failed shards must therefore be
    // detected here.
    String path = "/" + client.address().index() + "/_search?allow_partial_search_results=true";
    Backoff backoff = null;
    while (true) {
      JsonObject response = search(path, ClusterClient.json(request));
      JsonObject shards = response.getAsJsonObject("_shards");
      int total = shards.get("total").getAsInt();
      int missing =
          Math.max(shards.get("failed").getAsInt(), total - shards.get("successful").getAsInt());
      if (missing == 0) {
        return parsePage(response);
      }
      backoff =
          backoff == null
              ? new Backoff(
                  Collections.min(List.of(timeLimit.get(), ClusterClient.READ_RETRY_TIMEOUT)))
              : backoff;
      backoff.pause(
          "The answer would be incomplete: "
              + missing
              + " of "
              + total
              + " shards of "
              + client.address()
              + " failed"
              + firstFailure(shards)
              + ". Check the cluster's health.");
    }
  }

  private static String firstFailure(JsonObject shards) {
    return shards.get("failures") instanceof JsonArray failures && !failures.isEmpty()
        ? ": " + ClusterClient.describeError(failures.get(0).getAsJsonObject().get("reason"))
        : "";
  }

  /** Retries once after a 404, which a search gets if the alias moves just as it starts. */
  private JsonObject search(String path, String request) throws IOException {
    try {
      return client.read("POST", path, request, timeLimit.get());
    } catch (ClusterException e) {
      if (e.status() != 404) {
        throw e;
      }
      return client.read("POST", path, request, timeLimit.get());
    }
  }

  private static ResultPage parsePage(JsonObject response) {
    JsonObject hits = response.getAsJsonObject("hits");
    return new ResultPage(
        hits.getAsJsonArray("hits").asList().stream().map(JsonElement::getAsJsonObject).toList(),
        hits.has("total") ? hits.getAsJsonObject("total").get("value").getAsInt() : 0,
        response.get("timed_out").getAsBoolean());
  }

  /**
   * Pages through up to {@code count} hits of a request, whose sort order must have no ties. It
   * uses {@code search_after} rather than a server-side cursor, so it survives the loss of a node.
   */
  void forEachPage(Map<String, ?> request, long count, int pageSize, PageConsumer consumer)
      throws IOException {
    Map<String, Object> next = new HashMap<>(request);
    for (long remaining = count; remaining > 0; remaining -= pageSize) {
      next.put("size", Math.min(remaining, pageSize));
      ResultPage page = fetchPage(next);
      if (!consumer.accept(page) || page.hits().size() < pageSize) {
        return;
      }
      next.put("search_after", page.hits().get(pageSize - 1).get("sort"));
    }
  }
}
