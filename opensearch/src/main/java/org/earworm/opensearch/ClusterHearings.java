package org.earworm.opensearch;

import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.earworm.index.store.HearingStore;

/**
 * The hearings of an index in OpenSearch: a document for each in the hidden index {@code
 * NAME.hearings}, which an upgrade or a rebuild leaves alone.
 */
final class ClusterHearings implements HearingStore {
  private static final String FIELD = "hearing";

  private final ClusterClient client;
  private final String path;
  private boolean isCreated;

  ClusterHearings(ClusterClient client) {
    this.client = client;
    path = "/" + client.address().index() + ".hearings";
  }

  @Override
  public Optional<byte[]> read(String key) throws IOException {
    return client
        .document(path + "/_doc/" + key)
        .map(found -> Base64.getDecoder().decode(ClusterSchema.storedFields(found).apply(FIELD)));
  }

  @Override
  public synchronized void write(String key, byte[] hearing) throws IOException {
    if (!isCreated) {
      client.createHiddenIndex(path);
      isCreated = true;
    }
    String document =
        ClusterClient.json(Map.of(FIELD, Base64.getEncoder().encodeToString(hearing)));
    client.call("PUT", path + "/_doc/" + key, document, ClusterClient.WRITE_RETRY_TIMEOUT);
  }
}
