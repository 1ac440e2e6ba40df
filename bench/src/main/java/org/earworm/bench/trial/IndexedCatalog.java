package org.earworm.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.bench.trial.TrialCatalog.TrialResults;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Tune;
import org.earworm.searcher.internal.SearcherInternals;

/** An index of scores, searched as users do, through its n-grams. A tune is named by its source. */
final class IndexedCatalog implements TrialCatalog, Closeable {
  private final MelodySearcher searcher;
  private final Map<String, Set<String>> idsBySource;

  IndexedCatalog(Path index) throws IOException {
    searcher = MelodySearcher.open(index);
    idsBySource =
        searcher.songs().stream()
            .collect(
                Collectors.groupingBy(
                    Tune::source, Collectors.mapping(Tune::id, Collectors.toSet())));
  }

  @Override
  public int size() {
    return searcher.songs().size();
  }

  @Override
  public boolean canHold(TrialQuery query) {
    return idsBySource.containsKey(query.tune());
  }

  @Override
  public TrialResults search(TrialQuery query, boolean isPresent, int top, long seed) {
    MelodySearcher view =
        searcher.without(isPresent ? Set.of() : idsBySource.getOrDefault(query.tune(), Set.of()));
    return TrialResults.of(
        SearcherInternals.search(
                view,
                SearcherInternals.query(query.prepared()),
                top,
                view.defaultCandidates(),
                MelodySearcher.NO_LIMIT)
            .ranking(),
        song -> song.metadata().source().equals(query.tune()));
  }

  @Override
  public void close() throws IOException {
    searcher.close();
  }
}
