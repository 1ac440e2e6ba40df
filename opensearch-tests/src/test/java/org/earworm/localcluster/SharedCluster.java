package org.earworm.localcluster;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;

/** The cluster that all tests of a run share. Its nodes exit when the run ends. */
final class SharedCluster {
  private static LocalCluster cluster;

  private SharedCluster() {}

  /** Returns the cluster, with every node running. */
  static synchronized LocalCluster get() {
    try {
      if (cluster == null) {
        Path folder = Path.of("target/nodes").toAbsolutePath();
        IOUtils.rm(folder);
        // A node starts faster with only the C1 compiler.
        cluster =
            new LocalCluster(folder, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
      }
      cluster.startAllNodes();
      return cluster;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
