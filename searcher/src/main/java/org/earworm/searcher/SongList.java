package org.earworm.searcher;

import java.util.AbstractList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.earworm.searcher.backend.SearchBackend;

/** A lazy list of all songs, or of those that match a text query. It loads a page at a time. */
final class SongList extends AbstractList<Tune> {
  private static final int PAGE_SIZE = 100;

  private final SearchBackend backend;
  private final Optional<org.apache.lucene.search.Query> words;
  private final int size;
  private int pageStart = -1;
  private List<Tune> page = List.of();

  SongList(SearchBackend backend, Optional<org.apache.lucene.search.Query> words) {
    this.backend = backend;
    this.words = words;
    size = backend.find(words, 0, 0).total();
  }

  @Override
  public synchronized Tune get(int position) {
    int start = Objects.checkIndex(position, size) / PAGE_SIZE * PAGE_SIZE;
    if (start != pageStart) {
      List<String> ids =
          backend.find(words, start, PAGE_SIZE).songs().stream()
              .map(hit -> hit.line().songId())
              .toList();
      page = backend.reportingDamage(() -> backend.songs(ids).stream().map(Tune::of).toList());
      pageStart = start;
    }
    if (position - start >= page.size()) {
      throw new ConcurrentModificationException(
          "songs have left the index since this list was made");
    }
    return page.get(position - start);
  }

  @Override
  public int size() {
    return size;
  }
}
