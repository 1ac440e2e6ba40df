package org.earworm.searcher.catalog;

import java.util.List;
import java.util.Optional;
import org.apache.lucene.search.Query;

/** The songs that match a text query, or all of them, which are read a page at a time. */
public record SongIdList(CatalogView catalog, Optional<Query> words) {
  public int size() {
    return catalog.count(words);
  }

  public List<String> page(int offset, int count) {
    return catalog.find(words, offset, count).stream()
        .map(hit -> hit.line().songId())
        .distinct()
        .toList();
  }
}
