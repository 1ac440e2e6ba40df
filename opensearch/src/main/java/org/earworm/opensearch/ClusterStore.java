package org.earworm.opensearch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.index.store.SearchBackend;
import org.earworm.index.store.UpgradeResult;

/** An index in OpenSearch. */
public final class ClusterStore implements IndexStore {
  private final ClusterClient client;

  /**
   * Takes the credentials and settings from an environment.
   *
   * @param urls the URLs of one or more nodes, separated by commas; their path names the index
   * @throws BadInputException if the URLs or the credentials are malformed
   */
  public ClusterStore(String urls, Map<String, String> environment) {
    client = new ClusterClient(ClusterAddress.parse(urls), environment);
  }

  public ClusterStore(String urls) {
    this(urls, System.getenv());
  }

  @Override
  public SearchBackend open() throws IOException {
    return new ClusterBackend(client);
  }

  @Override
  public void requireIndex() throws IOException {
    ClusterSchema.require(client);
  }

  @Override
  public IndexUpdate beginUpdate() throws IOException {
    return ClusterUpdate.begin(client, false);
  }

  @Override
  public IndexUpdate beginRebuild() throws IOException {
    return ClusterUpdate.begin(client, true);
  }

  @Override
  public UpgradeResult upgrade(boolean force) throws IOException {
    return ClusterUpgrade.run(client, force);
  }

  @Override
  public <T> T queryManifest(Function<FileRecords, T> lookup) throws IOException {
    FileRecords records = new FileRecords(home());
    ClusterManifest.read(client).forEach(records::put);
    return lookup.apply(records);
  }

  @Override
  public FileLocation home() {
    return ClusterManifest.HOME;
  }

  @Override
  public Optional<Path> folder() {
    return Optional.empty();
  }

  @Override
  public String toString() {
    return client.address().toString();
  }
}
