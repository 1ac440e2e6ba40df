package org.earworm.index.lucene;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.NGramQuery;
import org.earworm.index.store.ParallelRanges;
import org.earworm.index.store.SearchBackend;
import org.earworm.index.store.SearchBackend.CandidateRequest;
import org.earworm.index.store.SearchBackend.TextHit;
import org.earworm.index.store.SearchBackend.TextHits;
import org.earworm.index.store.SearchBackend.WindowScreen;
import org.earworm.melody.pack.IndexedMelody;

/** Searches a Lucene index in a folder, as it was when opened. */
public final class EmbeddedBackend implements SearchBackend {
  private static final int MIN_CANDIDATES = 4000;
  private static final int LINES_PER_CANDIDATE = 64;
  private static final Sort BEST_FIRST =
      new Sort(SortField.FIELD_SCORE, new SortField(IndexFormat.TIE_BREAK, SortField.Type.LONG));

  private final SongIndex index;

  public EmbeddedBackend(SongIndex index) {
    this.index = index;
  }

  @Override
  public void candidates(
      CandidateRequest request, Deadline deadline, Consumer<List<IndexedMelody>> consumer) {
    int[] lines = selectCandidates(request, deadline);
    ParallelRanges.inOrder(
        lines.length,
        deadline,
        (from, to) ->
            consumer.accept(index.lines(Arrays.stream(lines, from, to).sorted().toArray())));
  }

  /**
   * Returns the numbers of the lines to align, likeliest first. If n-gram retrieval is skipped,
   * returns all allowed lines in index order.
   */
  public int[] selectCandidates(CandidateRequest request, Deadline deadline) {
    BitSet allowed = request.words().map(index::linesMatching).orElseGet(index::liveLines);
    if (allowed.cardinality() <= request.count()) {
      return allowed.stream().toArray();
    }
    NGramQuery ngramQuery = request.ngramQuery().get();
    List<PostingBuckets> buckets = new PostingsScanner(index.reader(), ngramQuery).read(deadline);
    CandidateCollector collector = new CandidateCollector(index, buckets, allowed);
    if (request.screen().isEmpty()) {
      return collector.best(request.count());
    }
    WindowScreen screen = request.screen().get();
    int[] pool = collector.best(Math.min(allowed.cardinality(), screen.pool()));
    return IntStream.of(new WindowScreening(index, collector, screen).best(pool, deadline))
        .limit(request.count())
        .toArray();
  }

  @Override
  public TextHits find(Optional<Query> words, int offset, int count) {
    return reportingDamage(() -> textHits(words, offset, count));
  }

  private TextHits textHits(Optional<Query> words, int offset, int count) {
    if (words.isEmpty()) {
      return new TextHits(
          index.newestSongs().skip(offset).limit(count).mapToObj(line -> textHit(line, 0)).toList(),
          index.songCount());
    }
    int depth = (int) Math.max(1, Math.min(index.songCount(), (long) offset + count));
    try {
      TopDocs best =
          index
              .searcher()
              .search(
                  words.get(), new TopFieldCollectorManager(BEST_FIRST, depth, Integer.MAX_VALUE));
      return new TextHits(
          Stream.of(best.scoreDocs)
              .skip(offset)
              .limit(count)
              .map(hit -> textHit(hit.doc, (Float) ((FieldDoc) hit).fields[0]))
              .toList(),
          (int) best.totalHits.value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TextHit textHit(int line, double score) {
    return new TextHit(index.lines(line).get(0), score);
  }

  @Override
  public List<StoredSong> songs(Collection<String> ids) {
    return reportingDamage(() -> ids.stream().flatMap(id -> index.song(id).stream()).toList());
  }

  @Override
  public String lyrics(String id) {
    return reportingDamage(() -> index.lyrics(id));
  }

  @Override
  public <T> T reportingDamage(Supplier<T> work) {
    return index.reportingDamage(work);
  }

  @Override
  public int approximateLines() {
    return index.reader().numDocs();
  }

  @Override
  public int songCount() {
    return index.songCount();
  }

  @Override
  public int defaultCandidates() {
    return Math.max(MIN_CANDIDATES, index.reader().numDocs() / LINES_PER_CANDIDATE);
  }

  @Override
  public boolean isCurrent() throws IOException {
    return index.isCurrent();
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
