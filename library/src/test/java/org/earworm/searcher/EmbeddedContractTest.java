package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earworm.indexer.Indexer;
import org.junit.jupiter.api.io.TempDir;

/** Runs the back-end contract on embedded Lucene. */
class EmbeddedContractTest extends BackendContract {
  @TempDir static Path indexes;

  @Override
  protected Indexer.Summary index(String name, Path songs) throws IOException {
    return Indexer.index(List.of(songs), indexes.resolve(name), (done, files) -> {});
  }

  @Override
  protected List<Integer> remove(String name, String... targets) throws IOException {
    return Indexer.remove(List.of(targets), indexes.resolve(name));
  }

  @Override
  protected MelodySearcher open(String name) throws IOException {
    return MelodySearcher.open(indexes.resolve(name));
  }
}
