package org.earworm.opensearch;

import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.HearingStore;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexUpdate;
import org.jspecify.annotations.Nullable;

/**
 * An update of an index in OpenSearch. A first run or a rebuild writes to a staging index and
 * becomes visible atomically. Any other update becomes visible song by song. Until such an update
 * commits, the manifest marks each changed file to be read again and lists every song that the file
 * may still have in the index, so the next run repairs a failed one.
 */
final class ClusterUpdate extends IndexUpdate {
  private final ClusterClient client;
  private final boolean rebuild;
  private final WriterLease lease;
  private final HearingStore hearings;
  private Optional<ClusterIndex> oldIndex;
  private Optional<StagingIndex> staging;
  private String alias;
  private BulkWriter bulk;
  private final Map<FileLocation, FileRecord> committedRecords = new HashMap<>();
  private final Set<FileLocation> changedFiles = ConcurrentHashMap.newKeySet();
  private final Set<String> removedIds = ConcurrentHashMap.newKeySet();

  /**
   * Starts an update. An outdated index is upgraded first, unless it is being rebuilt.
   *
   * @param rebuild whether to start with an empty index, which replaces the old one on commit
   * @throws org.earworm.index.store.IndexBusyException if another run is writing
   */
  static ClusterUpdate begin(ClusterClient client, boolean rebuild) throws IOException {
    // Another program's index is refused before a lease is made beside it.
    ClusterSchema.current(client);
    WriterLease lease = WriterLease.acquire(client);
    try {
      return new ClusterUpdate(client, rebuild, lease);
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  private ClusterUpdate(ClusterClient client, boolean rebuild, WriterLease lease)
      throws IOException {
    super(new FileRecords(ClusterManifest.HOME));
    this.client = client;
    this.rebuild = rebuild;
    this.lease = lease;
    hearings = new ClusterHearings(client);
    Optional<ClusterIndex> found = ClusterSchema.current(client);
    if (!rebuild && found.isPresent() && found.get().version().isOutdated()) {
      ClusterUpgrade.rewrite(client, found.get(), lease);
      found = ClusterSchema.current(client);
    }
    oldIndex = found;
    staging =
        rebuild || oldIndex.isEmpty() ? Optional.of(new StagingIndex(client)) : Optional.empty();
    alias = staging.map(StagingIndex::alias).orElse(client.address().index());
    bulk = new BulkWriter(client, alias, lease::require);
    if (oldIndex.isPresent()) {
      readRecords();
    }
  }

  /**
   * A rebuild keeps the ids of the old manifest, unless it is to replace one that is unreadable.
   */
  private void readRecords() throws IOException {
    try {
      client.refresh(client.address().index());
      for (FileRecord record : ClusterManifest.read(client)) {
        records().put(record);
        committedRecords.put(record.file(), record);
      }
    } catch (ClusterException e) {
      if (!rebuild) {
        throw e;
      }
    }
    if (rebuild) {
      changedFiles.addAll(committedRecords.keySet());
    }
  }

  @Override
  public FileLocation home() {
    return ClusterManifest.HOME;
  }

  @Override
  public HearingStore hearings() {
    return hearings;
  }

  @Override
  public boolean indexExisted() {
    return staging.isEmpty();
  }

  @Override
  protected void write(IndexEntry entry) throws IOException {
    bulk.put(entry.metadata().id(), ClusterSchema.songDocument(entry, Instant.now()));
  }

  @Override
  protected void onFileChanged(FileLocation file, Collection<String> removedSongIds)
      throws IOException {
    changedFiles.add(file);
    removedIds.addAll(removedSongIds);
    if (staging.isEmpty()) {
      FileRecord known =
          records().get(file).orElseGet(() -> Objects.requireNonNull(committedRecords.get(file)));
      writeRecord(file, known.with(Set.copyOf(removedSongIds), KnownSong.Presence.INDEXED));
    }
  }

  @Override
  public void commit() throws IOException {
    bulk.flush();
    lease.require();
    if (!removedIds.isEmpty()) {
      // A song may have left one file and turned up in another.
      records().all().forEach(record -> record.ids().forEach(removedIds::remove));
    }
    for (String id : removedIds) {
      bulk.delete(id);
    }
    bulk.flush();
    for (FileLocation file : changedFiles) {
      writeRecord(file, records().get(file).orElse(null));
    }
    bulk.flush();
    client.refresh(alias);
    lease.require();
    if (staging.isPresent()) {
      staging.get().replace(oldIndex);
    }
  }

  /** A first run goes live at its first checkpoint. A rebuild stays hidden until it is whole. */
  @Override
  public void checkpoint() throws IOException {
    if (rebuild) {
      return;
    }
    commit();
    changedFiles.clear();
    removedIds.clear();
    if (staging.isPresent()) {
      staging = Optional.empty();
      oldIndex = ClusterSchema.current(client);
      alias = client.address().index();
      bulk = new BulkWriter(client, alias, lease::require);
    }
  }

  @Override
  public Optional<StoredSong> earlierSong(String id) throws IOException {
    Map<String, Object> request =
        Map.of(
            "query", Map.of("term", Map.of(IndexFormat.ID, id)),
            "_source", Map.of("excludes", IndexFormat.LYRICS),
            "docvalue_fields", List.of(IndexFormat.LINE));
    return new SearchRequests(client)
        .fetchPage(request).hits().stream()
            .findFirst()
            .map(hit -> StoredSong.of(ClusterSchema.storedFields(hit), ClusterSchema.lines(hit)));
  }

  private void writeRecord(FileLocation file, @Nullable FileRecord record) throws IOException {
    if (record == null) {
      ClusterManifest.delete(bulk, file);
    } else {
      ClusterManifest.put(bulk, record);
    }
  }

  @Override
  public void close() {
    staging.ifPresent(StagingIndex::discard);
    lease.close();
  }
}
