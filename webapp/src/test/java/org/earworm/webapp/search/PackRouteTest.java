package org.earworm.webapp.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.SearchBackend;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.RouteResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the pack's cache on an index that changes under its searcher, as OpenSearch does. */
class PackRouteTest {
  @TempDir Path folder;

  @Test
  void aSongThatLeavesTheIndexLeavesThePackAtOnce() throws IOException {
    Path book =
        Files.writeString(
            folder.resolve("book.abc"),
            "X:1\nT:Up\nK:C\nCDEFGABc|\n\nX:2\nT:Down\nK:C\ncBAGFEDC|\n");
    Indexer.index(List.of(book), folder.resolve("index"), (done, files) -> {});
    Indexer.index(List.of(book), folder.resolve("later"), (done, files) -> {});
    Path later = folder.resolve("later");

    try (SearchBackend whole = new FolderStore(folder.resolve("index")).open()) {
      Indexer.remove(
          List.of(whole.find(Optional.empty(), 0, 1).songs().get(0).line().songId()), later);
      // As OpenSearch does, this back end changes while it is open.
      AtomicReference<SearchBackend> current = new AtomicReference<>(whole);
      SearchBackend changing =
          proxy(
              SearchBackend.class,
              (self, method, arguments) -> method.invoke(current.get(), arguments));
      IndexStore store = proxy(IndexStore.class, (self, method, arguments) -> changing);
      try (RefreshingSearcher index = new RefreshingSearcher(store, SearchOptions.NO_LIMIT)) {
        PackRoute route = new PackRoute(index, new ConcurrencyLimiter(1, 1));
        RouteResponse before = route.serve();
        assertThat(route.serve()).isSameAs(before);

        current.set(new FolderStore(later).open());

        assertThat(route.serve().body())
            .isEqualTo(index.use(SearchEngine::pack))
            .isNotEqualTo(before.body());
      }
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
