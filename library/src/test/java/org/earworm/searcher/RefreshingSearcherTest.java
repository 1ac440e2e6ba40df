package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.apache.lucene.store.AlreadyClosedException;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.song.SongMetadata;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.engine.SearchEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests replacing the searcher while a search is running. */
class RefreshingSearcherTest {
  @TempDir Path folder;

  private void add(String source) throws IOException {
    try (LuceneUpdate update = LuceneUpdate.begin(folder)) {
      update.put(RandomMelodies.entry(source, List.of(RandomMelodies.random(20, new Random(1)))));
      update.commit();
    }
  }

  /** The time-out only turns a deadlock into a failure. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aSlowSearchBlocksNeitherARefreshNorOtherSearches() throws IOException {
    add("first");
    CompletableFuture<SearchEngine> started = new CompletableFuture<>();
    CompletableFuture<Void> mayFinish = new CompletableFuture<>();
    try (var index = new RefreshingSearcher(new FolderStore(folder), MelodySearcher.NO_LIMIT)) {
      CompletableFuture<List<String>> slow =
          CompletableFuture.supplyAsync(
              () ->
                  index.use(
                      searcher -> {
                        started.complete(searcher);
                        mayFinish.join();
                        return List.copyOf(searcher.ids(Optional.empty()).page(0, 10));
                      }));
      SearchEngine old = started.join();

      add("second");
      index.refresh();
      assertThat(index.songCount()).isEqualTo(2);
      index.hide(List.of(SongMetadata.idOf("second")));
      assertThat(index.songCount()).isEqualTo(1);

      mayFinish.complete(null);
      assertThat(slow.join()).hasSize(1);
      assertThatThrownBy(() -> List.copyOf(old.ids(Optional.empty()).page(0, 10)))
          .isInstanceOf(AlreadyClosedException.class);
    }
  }
}
