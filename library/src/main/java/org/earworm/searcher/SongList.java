package org.earworm.searcher;

import java.util.AbstractList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.earworm.searcher.catalog.SongIdList;
import org.earworm.searcher.engine.SearchEngine;

/** A lazy list of all songs, or of those that match a text query. It loads a page at a time. */
final class SongList extends AbstractList<Tune> {
  private static final int PAGE_SIZE = 100;

  private final SearchEngine engine;
  private final SongIdList ids;
  private final int size;
  private int pageStart = -1;
  private List<Tune> page = List.of();

  SongList(SearchEngine engine, Optional<String> words) {
    this.engine = engine;
    ids = engine.ids(words);
    size = ids.size();
  }

  @Override
  public synchronized Tune get(int position) {
    int start = Objects.checkIndex(position, size) / PAGE_SIZE * PAGE_SIZE;
    if (start != pageStart) {
      page =
          engine.reportingDamage(
              () -> engine.songs(ids.page(start, PAGE_SIZE)).map(Tune::of).toList());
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
