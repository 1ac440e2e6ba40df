package org.earworm.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.UpgradeResult;
import org.earworm.melody.BadInputException;

/**
 * Rewrites an index in OpenSearch in the current format, from what it stores. The songs are copied
 * to a staging index, and one alias update then switches searches to it. Until that moment the old
 * index is only read, so a run that is killed loses nothing.
 */
final class ClusterUpgrade {
  /** Small, since each song comes with its lyrics and all its notes. */
  private static final int SONGS_PER_PAGE = 500;

  private ClusterUpgrade() {}

  /**
   * Upgrades the index behind a client's alias.
   *
   * @param force whether to rewrite an index that is current too
   * @throws BadInputException if there is no index, or it is from a later release
   */
  static UpgradeResult run(ClusterClient client, boolean force) throws IOException {
    ClusterIndex old = ClusterSchema.require(client);
    if (!force && !old.version().isOutdated()) {
      return new UpgradeResult(old.version(), false, 0);
    }
    try (WriterLease lease = WriterLease.acquire(client)) {
      return rewrite(client, ClusterSchema.current(client).orElse(old), lease);
    }
  }

  static UpgradeResult rewrite(ClusterClient client, ClusterIndex old, WriterLease lease)
      throws IOException {
    client.refresh(client.address().index());
    StagingIndex staging = new StagingIndex(client);
    try {
      BulkWriter bulk = new BulkWriter(client, staging.alias(), lease::require);
      int songs = copySongs(client, bulk);
      for (FileRecord record : ClusterManifest.read(client)) {
        ClusterManifest.put(bulk, record);
      }
      bulk.flush();
      client.refresh(staging.alias());
      lease.require();
      staging.replace(Optional.of(old));
      return new UpgradeResult(old.version(), true, songs);
    } finally {
      staging.discard();
    }
  }

  private static int copySongs(ClusterClient client, BulkWriter bulk) throws IOException {
    AtomicInteger songs = new AtomicInteger();
    new SearchRequests(client)
        .forEachPage(
            Map.of(
                "query",
                Map.of("term", Map.of(ClusterSchema.KIND, ClusterSchema.SONG)),
                "sort",
                IndexFormat.ID,
                "_source",
                true,
                "docvalue_fields",
                List.of(IndexFormat.LINE)),
            Long.MAX_VALUE,
            SONGS_PER_PAGE,
            page -> {
              if (page.timedOut()) {
                throw new ClusterException("OpenSearch timed out while listing the songs.");
              }
              for (JsonObject hit : page.hits()) {
                UnaryOperator<String> fields = ClusterSchema.storedFields(hit);
                IndexEntry entry = IndexEntry.restored(fields, ClusterSchema.lines(hit));
                Instant added =
                    Instant.ofEpochMilli(Long.parseLong(fields.apply(ClusterSchema.ADDED)));
                bulk.put(entry.metadata().id(), ClusterSchema.songDocument(entry, added));
                songs.incrementAndGet();
              }
              return true;
            });
    return songs.get();
  }
}
