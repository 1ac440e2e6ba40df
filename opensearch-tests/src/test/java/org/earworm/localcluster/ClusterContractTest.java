package org.earworm.localcluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.BackendContract;
import org.earworm.searcher.MelodySearcher;

/** Runs the {@link BackendContract} tests on a real OpenSearch cluster. */
class ClusterContractTest extends BackendContract {
  private final LocalCluster cluster = SharedCluster.get();

  @Override
  protected Indexer.Summary index(String name, Path songs) throws IOException {
    return Indexer.indexCluster(List.of(songs), cluster.urls(name), false, (done, files) -> {});
  }

  @Override
  protected List<Integer> remove(String name, String... targets) throws IOException {
    return Indexer.removeFromCluster(List.of(targets), cluster.urls(name));
  }

  @Override
  protected MelodySearcher open(String name) throws IOException {
    return MelodySearcher.openCluster(cluster.urls(name));
  }
}
