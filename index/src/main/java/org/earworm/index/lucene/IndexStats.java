package org.earworm.index.lucene;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileRecord;

/**
 * Statistics of an index in a folder.
 *
 * @param lines the number of searchable lines, both melodies and other parts
 * @param bytes the size on disk
 * @param format the format version
 */
public record IndexStats(
    List<SourceRoot> collections, int lines, long notes, long bytes, String format) {
  /**
   * The counts for one indexed folder or single file.
   *
   * @param skipped the number of its files and tunes that yielded no song
   */
  public record SourceRoot(String path, int files, int songs, int skipped) {}

  public static IndexStats of(Path folder) throws IOException {
    SongIndex.verify(folder);
    List<SourceRoot> collections =
        FileManifest.read(folder).stream()
            .collect(
                Collectors.groupingBy(FileRecord::collection, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                collection ->
                    new SourceRoot(
                        collection.getKey().toString(),
                        collection.getValue().size(),
                        collection.getValue().stream()
                            .mapToInt(record -> record.ids().size())
                            .sum(),
                        collection.getValue().stream()
                            .flatMap(record -> record.problems().stream())
                            .mapToInt(problem -> problem.warning() ? 0 : 1)
                            .sum()))
            .toList();
    try (SongIndex index = SongIndex.open(folder);
        Stream<Path> files = Files.list(LuceneFolder.path(folder))) {
      long notes =
          index.liveLines().stream()
              .mapToLong(line -> index.lines(line).get(0).notes().size())
              .sum();
      return new IndexStats(
          collections,
          index.reader().numDocs(),
          notes,
          files.mapToLong(file -> file.toFile().length()).sum(),
          index.version().toString());
    }
  }

  public int songs() {
    return collections.stream().mapToInt(SourceRoot::songs).sum();
  }
}
