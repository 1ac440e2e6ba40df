package org.earworm.webapp.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.store.SongIndex;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.backend.FilteredBackend;
import org.earworm.searcher.backend.SearchBackend;
import org.earworm.searcher.embedded.EmbeddedBackend;
import org.earworm.searcher.refresh.RefreshingSearcher;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.RouteResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the pack's cache on an index that changes under its searcher, as OpenSearch does. */
class PackRouteTest {
  @TempDir Path folder;

  @Test
  void aSongThatLeavesTheIndexLeavesThePackAtOnce()
      throws IOException, ReflectiveOperationException {
    Path book =
        Files.writeString(
            folder.resolve("book.abc"),
            "X:1\nT:Up\nK:C\nCDEFGABc|\n\nX:2\nT:Down\nK:C\ncBAGFEDC|\n");
    Indexer.index(List.of(book), folder.resolve("index"), (done, files) -> {});
    Set<String> removed = new HashSet<>();
    Constructor<MelodySearcher> onBackend =
        MelodySearcher.class.getDeclaredConstructor(SearchBackend.class);
    onBackend.setAccessible(true);

    try (SongIndex songs = SongIndex.open(folder.resolve("index"));
        MelodySearcher searcher =
            onBackend.newInstance(new FilteredBackend(new EmbeddedBackend(songs), removed));
        RefreshingSearcher index =
            new RefreshingSearcher(() -> searcher, MelodySearcher.NO_LIMIT)) {
      PackRoute route = new PackRoute(index, new ConcurrencyLimiter(1, 1));
      RouteResponse before = route.serve();
      assertThat(route.serve()).isSameAs(before);

      removed.add(searcher.songs().get(0).id());

      assertThat(route.serve().body()).isEqualTo(searcher.pack()).isNotEqualTo(before.body());
    }
  }
}
