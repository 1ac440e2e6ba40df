package org.earworm.searcher.backend;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.earworm.indexer.store.IndexFormat;
import org.earworm.indexer.store.IndexVersion;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.searcher.backend.SearchBackend.CandidateRequest;
import org.earworm.searcher.backend.SearchBackend.TextHits;

/** A view of an index that leaves out the songs with some ids. */
public record FilteredBackend(SearchBackend delegate, Set<String> excludedIds)
    implements SearchBackend {
  @Override
  public void candidates(
      CandidateRequest request, Deadline deadline, Consumer<List<IndexedMelody>> consumer) {
    delegate.candidates(
        request,
        deadline,
        lines -> consumer.accept(lines.stream().filter(this::isVisible).toList()));
  }

  private boolean isVisible(IndexedMelody line) {
    return !excludedIds.contains(line.songId());
  }

  @Override
  public TextHits find(Optional<Query> words, int offset, int count) {
    if (words.isPresent()) {
      Query excluded =
          new TermInSetQuery(IndexFormat.ID, excludedIds.stream().map(BytesRef::new).toList());
      Query others =
          new BooleanQuery.Builder()
              .add(words.get(), BooleanClause.Occur.MUST)
              .add(excluded, BooleanClause.Occur.MUST_NOT)
              .build();
      return delegate.find(Optional.of(others), offset, count);
    }
    int depth = (int) Math.min(Integer.MAX_VALUE, (long) offset + count + excludedIds.size());
    TextHits all = delegate.find(words, 0, depth);
    return new TextHits(
        all.songs().stream()
            .filter(song -> isVisible(song.line()))
            .skip(offset)
            .limit(count)
            .toList(),
        all.total() - delegate.songs(excludedIds).size());
  }

  @Override
  public List<StoredSong> songs(Collection<String> ids) {
    return delegate.songs(ids.stream().filter(id -> !excludedIds.contains(id)).toList());
  }

  @Override
  public String lyrics(String id) {
    return delegate.lyrics(id);
  }

  @Override
  public Map<String, String> fileAddresses() {
    return delegate.fileAddresses();
  }

  @Override
  public int defaultCandidates() {
    return delegate.defaultCandidates();
  }

  @Override
  public int approximateLines() {
    return delegate.approximateLines();
  }

  @Override
  public int songCount() {
    return delegate.songCount() - delegate.songs(excludedIds).size();
  }

  @Override
  public SearchBackend until(Deadline deadline) {
    return new FilteredBackend(delegate.until(deadline), excludedIds);
  }

  @Override
  public <T> T reportingDamage(Supplier<T> work) {
    return delegate.reportingDamage(work);
  }

  @Override
  public IndexVersion version() {
    return delegate.version();
  }

  @Override
  public boolean isCurrent() throws IOException {
    return delegate.isCurrent();
  }

  @Override
  public void close() {}
}
