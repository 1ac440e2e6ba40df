package org.earworm.opensearch;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes documents in batches through the bulk API. Thread-safe. A bulk response has status 200
 * even if items failed, so every item is checked, and those with a transient error are retried.
 */
final class BulkWriter {
  private static final int BATCH_CHARACTERS = 2 << 20;

  /** A check that must pass before each request. */
  interface WriteGuard {
    void require() throws IOException;
  }

  private final ClusterClient client;
  private final WriteGuard guard;
  private final String path;
  private List<String> items = new ArrayList<>();
  private int characters;

  /**
   * Creates a writer to an alias. Without {@code require_alias}, writing to an index that has just
   * been deleted would create a new one.
   */
  BulkWriter(ClusterClient client, String alias, WriteGuard guard) {
    this.client = client;
    this.guard = guard;
    path = "/" + alias + "/_bulk?require_alias=true";
  }

  void put(String id, Map<String, Object> document) throws IOException {
    add(
        ClusterClient.json(Map.of("index", Map.of("_id", id)))
            + "\n"
            + ClusterClient.json(document)
            + "\n");
  }

  void delete(String id) throws IOException {
    add(ClusterClient.json(Map.of("delete", Map.of("_id", id))) + "\n");
  }

  private void add(String item) throws IOException {
    send(addAndDrain(Optional.of(item), BATCH_CHARACTERS));
  }

  /** Sends the buffered items. When this returns, every in-sync shard copy has them. */
  void flush() throws IOException {
    send(addAndDrain(Optional.empty(), 0));
  }

  /**
   * Buffers an item. If the buffer then holds at least {@code minCharacters}, empties it and
   * returns its items. Otherwise returns an empty list.
   */
  private synchronized List<String> addAndDrain(Optional<String> item, int minCharacters) {
    item.ifPresent(items::add);
    characters += item.orElse("").length();
    if (characters < minCharacters) {
      return List.of();
    }
    List<String> batch = items;
    items = new ArrayList<>();
    characters = 0;
    return batch;
  }

  private void send(List<String> batch) throws IOException {
    Backoff backoff = null;
    for (List<String> unsent = batch; !unsent.isEmpty(); ) {
      guard.require();
      JsonArray results =
          client
              .call("POST", path, String.join("", unsent), ClusterClient.WRITE_RETRY_TIMEOUT)
              .getAsJsonArray("items");
      List<String> toRetry = new ArrayList<>();
      String failure = "";
      for (int i = 0; i < unsent.size(); i++) {
        JsonObject result =
            results.get(i).getAsJsonObject().asMap().values().iterator().next().getAsJsonObject();
        if (result.has("error")) {
          failure =
              "OpenSearch did not take document "
                  + result.get("_id")
                  + ": "
                  + ClusterClient.describeError(result.get("error"))
                  + ". Fix that, and run this again.";
          if (!Backoff.isTransient(result.get("status").getAsInt())) {
            throw new ClusterException(failure);
          }
          toRetry.add(unsent.get(i));
        }
      }
      if (!toRetry.isEmpty()) {
        // Created lazily, so that a slow first response does not use up the retry timeout.
        backoff = backoff == null ? new Backoff(ClusterClient.WRITE_RETRY_TIMEOUT) : backoff;
        backoff.pause(failure);
      }
      unsent = toRetry;
    }
  }
}
