package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A new index that is hidden from searches until it atomically replaces the live one. */
final class StagingIndex {
  /**
   * Part of every staging alias. A user's alias cannot contain a dot, so the two cannot collide.
   */
  private static final String LOADING = ".loading-";

  /** How a cluster that keeps its zones in balance refuses a number of replicas. */
  private static final Pattern ZONES =
      Pattern.compile("multiple of total awareness attributes \\[(\\d{1,3})]");

  private final ClusterClient client;
  private final String name;
  private final String alias;
  private boolean switchRequested;

  StagingIndex(ClusterClient client) throws IOException {
    this.client = client;
    String suffix = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    name = client.address().index() + "." + suffix;
    alias = client.address().index() + LOADING + suffix;
    try {
      create(1);
    } catch (ClusterException e) {
      Matcher zones = ZONES.matcher(String.valueOf(e.getMessage()));
      if (!zones.find()) {
        throw e;
      }
      create(Integer.parseInt(zones.group(1)));
    }
  }

  private void create(int zones) throws IOException {
    try {
      // Waiting for the replicas means that no song is ever acknowledged by one node alone.
      call(
          "PUT",
          "/" + name + "?wait_for_active_shards=all",
          ClusterClient.json(ClusterSchema.createIndexRequest(alias, client.environment(), zones)));
    } catch (ClusterException e) {
      // The index exists already if an earlier attempt succeeded but its response was lost.
      if (!String.valueOf(e.getMessage()).contains("resource_already_exists")) {
        throw e;
      }
    }
  }

  /** Returns the alias to write through. */
  String alias() {
    return alias;
  }

  /**
   * Points the public alias at this index. Deletes the old index, and any staging indexes left by
   * failed runs, in the same request.
   */
  void replace(Optional<ClusterIndex> old) throws IOException {
    String liveAlias = client.address().index();
    // Naming the indexes keeps this within the rights of a user who may touch only these.
    String staged = "/" + liveAlias + ".*/_alias/" + liveAlias + LOADING + "*";
    Set<String> obsolete = new TreeSet<>(call("GET", staged, "").keySet());
    obsolete.remove(name);
    old.map(ClusterIndex::name).ifPresent(obsolete::add);
    List<Object> actions = new ArrayList<>();
    actions.add(Map.of("add", Map.of("index", name, "alias", liveAlias)));
    actions.add(Map.of("remove", Map.of("index", name, "alias", alias)));
    obsolete.forEach(index -> actions.add(Map.of("remove_index", Map.of("index", index))));
    switchRequested = true;
    try {
      call("POST", "/_aliases", ClusterClient.json(Map.of("actions", actions)));
    } catch (ClusterException e) {
      if (!ClusterSchema.current(client).map(ClusterIndex::name).equals(Optional.of(name))) {
        throw e;
      }
    }
  }

  /** Deletes this index, unless searches may already be using it. */
  void discard() {
    try {
      if (!switchRequested) {
        client.call("DELETE", "/" + name, "", ClusterClient.READ_RETRY_TIMEOUT);
      }
    } catch (IOException unreachable) {
      // The next staging index that goes live deletes this one.
    }
  }

  private JsonObject call(String method, String path, String body) throws IOException {
    return client.call(method, path, body, ClusterClient.WRITE_RETRY_TIMEOUT);
  }
}
