package org.earworm.localcluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * The result of killing a node halfway through indexing, while searches continue.
 *
 * @param acknowledged the number of songs that indexing reported
 * @param found the number of songs that the surviving nodes then listed
 * @param searches the number of searches begun between the kill and the end of indexing
 * @param failed the number of searches that ended in an error
 * @param wrong the number of searches whose results changed without an error
 */
record NodeOutage(int acknowledged, int found, int searches, int failed, int wrong) {
  /**
   * Runs the outage. The node is not restarted.
   *
   * @param searchedIndex an existing index, which is searched throughout
   * @param loadedIndex another index, which is rebuilt from {@code songs}
   */
  static NodeOutage of(
      LocalCluster cluster,
      int node,
      String searchedIndex,
      List<Query> queries,
      String loadedIndex,
      List<Path> songs)
      throws IOException {
    try (MelodySearcher searcher = MelodySearcher.openCluster(cluster.urls(searchedIndex))) {
      List<List<Match>> before = queries.stream().map(query -> searcher.search(query, 10)).toList();
      CompletableFuture<Boolean> killed = new CompletableFuture<>();
      CompletableFuture<Indexer.Summary> load =
          CompletableFuture.supplyAsync(
              () ->
                  load(
                      cluster.urls(loadedIndex),
                      songs,
                      () -> {
                        if (!killed.isDone()) {
                          cluster.kill(node);
                          killed.complete(true);
                        }
                      }),
              task -> new Thread(task).start());
      int searches = 0;
      int failed = 0;
      int wrong = 0;
      for (int queryIndex = 0; !load.isDone(); queryIndex = (queryIndex + 1) % queries.size()) {
        searches += killed.isDone() ? 1 : 0;
        try {
          wrong +=
              searcher.search(queries.get(queryIndex), 10).equals(before.get(queryIndex)) ? 0 : 1;
        } catch (UncheckedIOException e) {
          failed++;
        }
      }
      int acknowledged = load.join().songs();
      wrong += searcher.search(queries.get(0), 10).equals(before.get(0)) ? 0 : 1;
      try (MelodySearcher after = MelodySearcher.openCluster(cluster.urls(loadedIndex))) {
        return new NodeOutage(acknowledged, after.songs().size(), searches, failed, wrong);
      }
    }
  }

  private static Indexer.Summary load(String urls, List<Path> songs, Runnable onPastHalfway) {
    try {
      return Indexer.indexCluster(
          songs,
          urls,
          true,
          (done, files) -> {
            if (2 * done > files) {
              onPastHalfway.run();
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
