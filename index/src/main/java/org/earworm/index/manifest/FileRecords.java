package org.earworm.index.manifest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The records of an index's files: those of a table on disk, and the changes since. Thread-safe.
 */
public final class FileRecords {
  private final FileLocation home;

  /** An empty value stands for a record that was removed. */
  private final NavigableMap<FileLocation, Optional<FileRecord>> changes =
      new ConcurrentSkipListMap<>();

  private volatile Optional<ManifestTable> table = Optional.empty();

  public FileRecords(FileLocation home) {
    this.home = home;
  }

  /** Starts again from a table that holds every record. */
  public void rebase(ManifestTable whole) {
    table = Optional.of(whole);
    changes.clear();
  }

  public Map<FileLocation, Optional<FileRecord>> changes() {
    return Collections.unmodifiableMap(changes);
  }

  public void put(FileRecord record) {
    changes.put(record.file(), Optional.of(record));
  }

  public void remove(FileLocation file) {
    changes.put(file, Optional.empty());
  }

  /** Returns a file's record, even if the file is gone. */
  public Optional<FileRecord> get(FileLocation file) {
    return Optional.ofNullable(changes.get(file))
        .orElseGet(
            () ->
                stored(
                        whole ->
                            addresses(file)
                                .flatMap(address -> whole.between(address, address + ' ')))
                    .findFirst());
  }

  /** Returns the records of the files at or below some paths, in order, but for those gone. */
  public List<FileRecord> within(List<FileLocation> paths) {
    return paths.stream().flatMap(this::within).toList();
  }

  private Stream<FileRecord> within(FileLocation path) {
    Stream<String> prefixes =
        Stream.concat(
                addresses(path),
                home.isWithin(path) ? Stream.of(home.addressFrom(home)) : Stream.empty())
            .distinct();
    // '0' is the character after '/', so these ranges cover everything below the path.
    return Stream.concat(
            stored(whole -> prefixes.flatMap(address -> whole.between(address, address + '0'))),
            changes.subMap(path, new FileLocation(path.uri() + '0')).values().stream()
                .flatMap(Optional::stream))
        .filter(record -> record.file().isWithin(path) && !record.isGone())
        .sorted(Comparator.comparing(FileRecord::file));
  }

  /** A file that is now inside the index folder may have been outside it before that was moved. */
  private Stream<String> addresses(FileLocation file) {
    return Stream.of(file.uri(), file.addressFrom(home)).distinct();
  }

  /** Returns the records that have any of some {@linkplain FileRecord#keys keys}, in order. */
  public List<FileRecord> withKeys(Set<String> keys) {
    return Stream.concat(stored(whole -> keys.stream().flatMap(whole::candidatesFor)), changed())
        .filter(record -> record.keys(home).stream().anyMatch(keys::contains))
        .distinct()
        .sorted(Comparator.comparing(FileRecord::file))
        .toList();
  }

  /** Returns the record of an indexed song's file. */
  public Optional<FileRecord> containingSong(String id) {
    return withKeys(Set.of(FileRecord.songKey(id))).stream()
        .filter(record -> record.ids().contains(id))
        .findFirst();
  }

  /**
   * Returns a lookup by {@linkplain FileRecord#keys key} that later changes do not affect, and that
   * is quick however many there have been. It may also give a few records that lack the key.
   */
  public Function<String, Stream<FileRecord>> snapshot() {
    Optional<ManifestTable> whole = table;
    Set<FileLocation> changedFiles = Set.copyOf(changes.keySet());
    Map<String, List<FileRecord>> changedByKey = new HashMap<>();
    for (FileRecord record : changed().toList()) {
      record
          .keys(home)
          .forEach(
              key -> changedByKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(record));
    }
    return key ->
        Stream.concat(
            changedByKey.getOrDefault(key, List.of()).stream(),
            whole
                .map(stored -> stored.candidatesFor(key))
                .orElseGet(Stream::empty)
                .filter(record -> !changedFiles.contains(record.file())));
  }

  /**
   * Returns the folders and single files that were given to the indexer, and still have records.
   */
  public Set<FileLocation> collections() {
    Set<FileLocation> collections =
        changed()
            .filter(record -> !record.isGone())
            .map(FileRecord::collection)
            .collect(Collectors.toCollection(HashSet::new));
    for (FileLocation collection : table.stream().flatMap(ManifestTable::collections).toList()) {
      if (addresses(collection)
          .anyMatch(
              address ->
                  stored(whole -> whole.candidatesFor(FileRecord.collectionKey(address)))
                      .anyMatch(
                          record -> record.collection().equals(collection) && !record.isGone()))) {
        collections.add(collection);
      }
    }
    return collections;
  }

  /** Reads every record, also of the files that are gone. */
  public List<FileRecord> all() {
    return Stream.concat(stored(ManifestTable::all), changed())
        .sorted(Comparator.comparing(FileRecord::file))
        .toList();
  }

  private Stream<FileRecord> stored(Function<ManifestTable, Stream<FileRecord>> lookup) {
    return table
        .map(lookup)
        .orElseGet(Stream::empty)
        .filter(record -> !changes.containsKey(record.file()));
  }

  private Stream<FileRecord> changed() {
    return changes.values().stream().flatMap(Optional::stream);
  }
}
