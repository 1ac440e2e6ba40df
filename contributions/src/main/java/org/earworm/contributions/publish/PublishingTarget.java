package org.earworm.contributions.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.opensearch.ClusterClient;
import org.earworm.indexer.opensearch.ClusterManifest;
import org.earworm.indexer.opensearch.ClusterUpdate;
import org.earworm.indexer.store.FileManifest;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.LuceneUpdate;

/** The index that contributions are published to, in a folder or in OpenSearch. */
public interface PublishingTarget {
  IndexUpdate beginUpdate() throws IOException;

  /** Returns the manifest records of the contributions that the index holds. It takes no lock. */
  List<FileRecord> contributed() throws IOException;

  static PublishingTarget folder(Path indexFolder) {
    return new PublishingTarget() {
      @Override
      public IndexUpdate beginUpdate() throws IOException {
        return LuceneUpdate.begin(indexFolder);
      }

      @Override
      public List<FileRecord> contributed() throws IOException {
        return FileManifest.query(indexFolder, ApprovedRecording::contributed);
      }
    };
  }

  static PublishingTarget cluster(String urls) {
    ClusterClient client = ClusterClient.of(urls);
    return new PublishingTarget() {
      @Override
      public IndexUpdate beginUpdate() throws IOException {
        return ClusterUpdate.begin(client, false);
      }

      @Override
      public List<FileRecord> contributed() throws IOException {
        return ClusterManifest.read(client).stream().filter(FileRecord::isContributed).toList();
      }
    };
  }
}
