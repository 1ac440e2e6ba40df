package org.earworm.indexer.opensearch;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.earworm.indexer.file.ClusterException;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.Format;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.Update;
import org.jspecify.annotations.Nullable;

/**
 * One change to an index in OpenSearch. A first run or a rebuild is seen all at once. Any other is
 * seen song by song. Until it commits, each file that it has touched is recorded as unread, with
 * every song that it may have, so that a run that fails is made good by the next.
 */
public final class ClusterUpdate extends Update {
  /** A record may list a hundred thousand songs. */
  private static final int RECORDS_PER_PAGE = 1000;

  /** No file lies within a cluster, so each is known by its whole address. */
  private static final Location NOWHERE = new Location("cluster:");

  private final Client client;
  private final Optional<String> old;
  private final Optional<Draft> draft;
  private final String alias;
  private final Bulk bulk;
  private final Map<Location, FileRecord> before = new HashMap<>();
  private final Set<Location> changedFiles = ConcurrentHashMap.newKeySet();
  private final Set<String> gone = ConcurrentHashMap.newKeySet();

  /**
   * Starts a change.
   *
   * @param rebuild whether to start from nothing, and replace the index at the commit
   */
  public ClusterUpdate(Client client, boolean rebuild) throws IOException {
    this.client = client;
    old = Schema.current(client);
    draft = rebuild || old.isEmpty() ? Optional.of(new Draft(client)) : Optional.empty();
    alias = draft.map(Draft::alias).orElse(client.address().index());
    bulk = new Bulk(client, alias);
    if (draft.isEmpty()) {
      readRecords();
    }
  }

  private void readRecords() throws IOException {
    refresh();
    new Searches(client)
        .pages(
            Map.of("query", Map.of("term", Map.of(Schema.KIND, Schema.FILE)), "sort", Format.ID),
            Long.MAX_VALUE,
            RECORDS_PER_PAGE,
            page -> {
              if (page.timedOut()) {
                throw new ClusterException("OpenSearch timed out while listing the indexed files.");
              }
              for (JsonObject hit : page.hits()) {
                byte[] bytes =
                    Base64.getDecoder()
                        .decode(hit.getAsJsonObject("_source").get(Schema.RECORD).getAsString());
                FileRecord record =
                    FileRecord.read(new ByteArrayDataInput(bytes), NOWHERE, new HashMap<>());
                records.put(record.file(), record);
                before.put(record.file(), record);
              }
              return true;
            });
  }

  @Override
  public Location home() {
    return NOWHERE;
  }

  @Override
  public boolean isOfOldIndex() {
    return draft.isEmpty();
  }

  @Override
  protected void write(Entry entry) throws IOException {
    bulk.put(entry.song().id(), Schema.song(entry, Instant.now()));
  }

  @Override
  protected void changed(Location file, Collection<String> songsGone) throws IOException {
    changedFiles.add(file);
    gone.addAll(songsGone);
    if (draft.isEmpty()) {
      FileRecord known = Objects.requireNonNullElse(records.get(file), before.get(file));
      writeRecord(file, known.unreadWith(songsGone));
    }
  }

  @Override
  public void commit() throws IOException {
    bulk.flush();
    requireSameIndex();
    for (String id : gone) {
      bulk.delete(id);
    }
    bulk.flush();
    for (Location file : changedFiles) {
      writeRecord(file, records.get(file));
    }
    bulk.flush();
    refresh();
    requireSameIndex();
    if (draft.isPresent()) {
      draft.get().replace(old);
    }
  }

  private void writeRecord(Location file, @Nullable FileRecord record) throws IOException {
    String id = Schema.FILE + "-" + Song.idOf(file.uri());
    if (record == null) {
      bulk.delete(id);
      return;
    }
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    record.write(bytes, NOWHERE);
    bulk.put(
        id,
        Map.of(
            Schema.KIND,
            Schema.FILE,
            Format.ID,
            id,
            Schema.RECORD,
            Base64.getEncoder().encodeToString(bytes.toArrayCopy())));
  }

  private void requireSameIndex() throws IOException {
    if (!Schema.current(client).equals(old)) {
      throw new ClusterException(
          "Another run has replaced " + client.address() + " meanwhile. Run this again.");
    }
  }

  /** Lets searches see what has been written. */
  private void refresh() throws IOException {
    client.call("POST", "/" + alias + "/_refresh", "", Client.WRITING);
  }

  @Override
  public void close() {
    draft.ifPresent(Draft::discard);
  }
}
