package org.earworm.index.lucene;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.song.SongMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the manifest's table and its changes against a plain map. */
class FileManifestTest {
  @TempDir Path folder;

  /** Some files are inside the index folder, and some folders' names start alike. */
  private List<FileLocation> collections() throws IOException {
    Path root = folder.toRealPath();
    return Stream.of("a", "a b", "a-b", "ab", "é", "index/uploads")
        .map(name -> FileLocation.of(root.resolve(name)))
        .toList();
  }

  private static FileRecord record(FileLocation collection, int file, int version) {
    FileLocation location = FileLocation.of(collection.path().resolve(file + ".mid"));
    return FileRecord.of(
        location,
        collection,
        "stamp " + version,
        "",
        List.of(SongMetadata.idOf(location.uri() + version)));
  }

  @Test
  void everyLookupAgreesWithAPlainMapAcrossCommits() throws IOException {
    Random random = new Random(1);
    Path index = folder.resolve("index");
    List<FileLocation> collections = collections();
    Map<FileLocation, FileRecord> expected = new TreeMap<>();
    for (int changes : List.of(10, 2500, 40, 40, 2500, 5)) {
      try (LuceneUpdate update = LuceneUpdate.begin(index)) {
        for (int i = 0; i < changes; i++) {
          FileRecord record =
              record(
                  collections.get(random.nextInt(collections.size())),
                  random.nextInt(500),
                  random.nextInt());
          if (expected.containsKey(record.file()) && random.nextBoolean()) {
            update.removeFile(expected.remove(record.file()));
          } else {
            update.putRecord(record);
            expected.put(record.file(), record);
          }
        }
        update.commit();
      }

      try (LuceneUpdate reopened = LuceneUpdate.begin(index)) {
        FileRecords records = reopened.records();
        assertThat(records.all()).isEqualTo(List.copyOf(expected.values()));
        assertThat(records.within(List.of(FileLocation.real(folder)))).isEqualTo(records.all());
        assertThat(records.collections())
            .isEqualTo(
                expected.values().stream().map(FileRecord::collection).collect(Collectors.toSet()));
        for (FileLocation collection : collections) {
          assertThat(records.within(List.of(collection)))
              .isEqualTo(
                  expected.values().stream()
                      .filter(record -> record.collection().equals(collection))
                      .toList());
          for (int file = 0; file < 120; file++) {
            FileLocation location = record(collection, file, 0).file();
            Optional<FileRecord> record = Optional.ofNullable(expected.get(location));
            assertThat(records.get(location)).isEqualTo(record);
            assertThat(record.flatMap(known -> records.containingSong(known.ids().get(0))))
                .isEqualTo(record);
          }
        }
      }
    }
  }

  @Test
  void oneChangeDoesNotRewriteTheTable() throws IOException {
    Path index = folder.resolve("index");
    FileLocation collection = collections().get(0);
    try (LuceneUpdate update = LuceneUpdate.begin(index)) {
      for (int file = 0; file < 3000; file++) {
        update.putRecord(record(collection, file, 0));
      }
      update.commit();
    }
    List<Path> before = files(index);

    try (LuceneUpdate update = LuceneUpdate.begin(index)) {
      update.putRecord(record(collection, 7, 1));
      update.commit();
    }

    assertThat(
            files(index).stream()
                .filter(file -> !before.contains(file))
                .mapToLong(file -> file.toFile().length())
                .sum())
        .isBetween(1L, 2000L);
  }

  private static List<Path> files(Path index) throws IOException {
    try (Stream<Path> files = Files.list(LuceneFolder.path(index))) {
      return files.toList();
    }
  }
}
