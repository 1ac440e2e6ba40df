package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.IndexFormat;

/** The file manifest of an index in OpenSearch: a document for each file, beside the songs. */
final class ClusterManifest {
  /** Stands in for the index folder. No file is inside it, so every stored address is absolute. */
  static final FileLocation HOME = new FileLocation("cluster:");

  /** Small, since one record may list a hundred thousand songs. */
  private static final int RECORDS_PER_PAGE = 1000;

  private ClusterManifest() {}

  /** Reads the record of every indexed file. */
  static List<FileRecord> read(ClusterClient client) throws IOException {
    List<FileRecord> records = new ArrayList<>();
    new SearchRequests(client)
        .forEachPage(
            Map.of(
                "query",
                Map.of("term", Map.of(ClusterSchema.KIND, ClusterSchema.FILE)),
                "sort",
                IndexFormat.ID),
            Long.MAX_VALUE,
            RECORDS_PER_PAGE,
            page -> {
              if (page.timedOut()) {
                throw new ClusterException("OpenSearch timed out while listing the indexed files.");
              }
              for (JsonObject hit : page.hits()) {
                byte[] bytes =
                    Base64.getDecoder()
                        .decode(ClusterSchema.storedFields(hit).apply(ClusterSchema.RECORD));
                records.add(FileRecord.read(new ByteArrayDataInput(bytes), HOME, new HashMap<>()));
              }
              return true;
            });
    return records;
  }

  static void put(BulkWriter bulk, FileRecord record) throws IOException {
    String id = documentId(record.file());
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    record.write(bytes, HOME);
    bulk.put(
        id,
        Map.of(
            ClusterSchema.KIND,
            ClusterSchema.FILE,
            IndexFormat.ID,
            id,
            ClusterSchema.RECORD,
            Base64.getEncoder().encodeToString(bytes.toArrayCopy())));
  }

  static void delete(BulkWriter bulk, FileLocation file) throws IOException {
    bulk.delete(documentId(file));
  }

  private static String documentId(FileLocation file) {
    return ClusterSchema.FILE + "-" + SongMetadata.idOf(file.uri());
  }
}
