package org.earworm.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.bench.trial.TrialCatalog.TrialResults;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;

/** An index of scores, searched as users do, through its n-grams. A tune is named by its source. */
final class IndexedCatalog implements TrialCatalog, Closeable {
  private final SearchEngine searcher;
  private final Map<String, Set<String>> idsBySource;

  IndexedCatalog(Path index) throws IOException {
    searcher = SearchEngine.open(new FolderStore(index));
    idsBySource =
        searcher
            .songs(searcher.ids(Optional.empty()).page(0, searcher.songCount()))
            .map(StoredSong::metadata)
            .collect(
                Collectors.groupingBy(
                    SongMetadata::source,
                    Collectors.mapping(SongMetadata::id, Collectors.toSet())));
  }

  @Override
  public int size() {
    return searcher.songCount();
  }

  @Override
  public boolean canHold(TrialQuery query) {
    return idsBySource.containsKey(query.tune());
  }

  @Override
  public TrialResults search(TrialQuery query, boolean isPresent, int top, long seed) {
    SearchEngine view =
        searcher.without(isPresent ? Set.of() : idsBySource.getOrDefault(query.tune(), Set.of()));
    return TrialResults.of(
        view.search(query.query(), new SearchOptions(top)).rows().stream()
            .map(ResultRow::ranked)
            .toList(),
        song -> song.metadata().source().equals(query.tune()));
  }

  @Override
  public void close() throws IOException {
    searcher.close();
  }
}
