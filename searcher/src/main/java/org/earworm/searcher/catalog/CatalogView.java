package org.earworm.searcher.catalog;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.SearchBackend;
import org.earworm.melody.pack.IndexedMelody;

/**
 * The songs of an index that a search may find. Its methods are those of {@link SearchBackend}.
 *
 * @param filter what a song must match to be searched or listed
 * @param hiddenIds songs that are treated as if the index lacked them
 */
public record CatalogView(SearchBackend backend, Optional<Query> filter, Set<String> hiddenIds) {
  public CatalogView where(Optional<Query> condition) {
    return new CatalogView(backend, filtered(condition), hiddenIds);
  }

  public CatalogView without(Set<String> ids) {
    Set<String> hidden = new HashSet<>(hiddenIds);
    hidden.addAll(ids);
    return new CatalogView(backend, filter, hidden);
  }

  public CatalogView until(Deadline deadline) {
    return new CatalogView(backend.until(deadline), filter, hiddenIds);
  }

  public void candidates(
      SearchBackend.CandidateRequest request,
      Deadline deadline,
      Consumer<List<IndexedMelody>> consumer) {
    backend.candidates(
        new SearchBackend.CandidateRequest(
            request.ngramQuery(), filtered(request.words()), request.count(), request.screen()),
        deadline,
        lines ->
            consumer.accept(
                hiddenIds.isEmpty() ? lines : lines.stream().filter(this::isShown).toList()));
  }

  public List<SearchBackend.TextHit> find(Optional<Query> words, int offset, int count) {
    if (hiddenIds.isEmpty()) {
      return backend.find(filtered(words), offset, count).songs();
    }
    int depth = (int) Math.min(Integer.MAX_VALUE, (long) offset + count + hiddenIds.size());
    return backend.find(filtered(words), 0, depth).songs().stream()
        .filter(hit -> isShown(hit.line()))
        .skip(offset)
        .limit(count)
        .toList();
  }

  /** Returns how many songs {@link #find} lists. */
  public int count(Optional<Query> words) {
    Query hidden =
        new TermInSetQuery(IndexFormat.ID, hiddenIds.stream().map(BytesRef::new).toList());
    return backend.find(filtered(words), 0, 0).total()
        - (hiddenIds.isEmpty()
            ? 0
            : backend.find(Optional.of(both(hidden, filtered(words))), 0, 0).total());
  }

  /** Like {@link #count}, but may lag a little behind a change, which saves a cluster a request. */
  public int recentCount(Optional<Query> words) {
    return filtered(words).isEmpty() && hiddenIds.isEmpty() ? backend.songCount() : count(words);
  }

  public List<StoredSong> songs(Collection<String> ids) {
    return backend.songs(ids.stream().filter(id -> !hiddenIds.contains(id)).toList());
  }

  private boolean isShown(IndexedMelody line) {
    return !hiddenIds.contains(line.songId());
  }

  private Optional<Query> filtered(Optional<Query> words) {
    return filter.map(condition -> both(condition, words)).or(() -> words);
  }

  private static Query both(Query condition, Optional<Query> words) {
    BooleanQuery.Builder both = new BooleanQuery.Builder().add(condition, Occur.FILTER);
    words.ifPresent(query -> both.add(query, Occur.MUST));
    return both.build();
  }
}
