package org.earworm.searcher.backend;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.earworm.indexer.store.IndexVersion;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.searcher.backend.SearchBackend.CandidateRequest;
import org.earworm.searcher.backend.SearchBackend.TextHits;

/** A view of an index in which searches and lists find only the songs that match a filter. */
public record RestrictedBackend(SearchBackend delegate, Query filter) implements SearchBackend {
  private Optional<Query> restricted(Optional<Query> words) {
    BooleanQuery.Builder both = new BooleanQuery.Builder().add(filter, Occur.FILTER);
    words.ifPresent(query -> both.add(query, Occur.MUST));
    return Optional.of(both.build());
  }

  @Override
  public void candidates(
      CandidateRequest request, Deadline deadline, Consumer<List<IndexedMelody>> consumer) {
    delegate.candidates(
        new CandidateRequest(
            request.ngramQuery(), restricted(request.words()), request.count(), request.screen()),
        deadline,
        consumer);
  }

  @Override
  public TextHits find(Optional<Query> words, int offset, int count) {
    return delegate.find(restricted(words), offset, count);
  }

  @Override
  public List<StoredSong> songs(Collection<String> ids) {
    return delegate.songs(ids);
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
    return find(Optional.empty(), 0, 0).total();
  }

  @Override
  public SearchBackend until(Deadline deadline) {
    return new RestrictedBackend(delegate.until(deadline), filter);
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
