package org.earworm.bench.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.Indexer;
import org.earworm.melody.Melody;
import org.earworm.symbolic.vocal.MelodySelection;

/** Builds the indexes of the data sets in a scratch folder, each on first use. */
public record BenchmarkIndexes(Path data, Path scratch) {
  /** Returns the index of the hum catalog, which has 2,346 songs. */
  public Path humIndex() throws IOException {
    return index("hums", HumCorpus.catalog(data));
  }

  /** Returns the index of the hum catalog plus the folk tunes, 22,926 songs in all. */
  public Path largeIndex() throws IOException {
    return index("large", largeFolders().toArray(Path[]::new));
  }

  /** Returns the index of the large catalog plus Meertens and Hooktheory, 57,408 songs in all. */
  public Path realIndex() throws IOException {
    return index(
        "real",
        HumCorpus.catalog(data),
        data.resolve("folk"),
        data.resolve("collections/meertens"),
        data.resolve("collections/hooktheory"));
  }

  /** Returns the source folders of the {@link #largeIndex} index. */
  public List<Path> largeFolders() {
    return List.of(HumCorpus.catalog(data), data.resolve("folk"));
  }

  public List<Melody> folkTunes() throws IOException {
    return DataFiles.find(data.resolve("folk"), ".mid").parallelStream()
        .map(file -> MelodySelection.of(ArrangementCorpus.readMidi(file)).melody())
        .toList();
  }

  Path indexFolder(String name) {
    return scratch.resolve(name + ".index");
  }

  /** Returns the index with the given name, and builds it from the folders if it does not exist. */
  public Path index(String name, Path... folders) throws IOException {
    Path index = indexFolder(name);
    if (!Files.exists(index)) {
      Indexer.index(List.of(folders), index, (done, files) -> {});
    }
    return index;
  }
}
