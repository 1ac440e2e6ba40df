package org.earworm.index.lucene;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.NGramQuery;
import org.earworm.index.store.ParallelRanges;
import org.earworm.index.store.WeightedTerm;

/**
 * Reads the postings of a query's n-grams for diagonal voting. Each occurrence votes for its
 * diagonal, which is the position in the line at which the query would start. Only n-grams that
 * occur in the query's order therefore add up.
 */
final class PostingsScanner {
  /** A query may start this many notes before a line does. */
  static final int MAX_EARLY_NOTES = 8;

  /** A diagonal within this many notes of zero counts as the start of the line. */
  private static final int START_NOTES = 2;

  /**
   * A query term found in one segment's term dictionary.
   *
   * @param rank the term's index in {@link NGramQuery#terms}
   * @param count the term's number of occurrences in the segment
   */
  private record SegmentTerm(
      int rank, WeightedTerm term, LeafReaderContext segment, TermState state, long count) {}

  private final IndexReader reader;
  private final NGramQuery ngramQuery;

  PostingsScanner(IndexReader reader, NGramQuery ngramQuery) {
    this.reader = reader;
    this.ngramQuery = ngramQuery;
  }

  /** Returns each core's buckets. In list order, they hold the postings grouped by slot. */
  List<PostingBuckets> read(Deadline deadline) {
    List<SegmentTerm> selected = new ArrayList<>();
    long totalPostings = 0;
    int lastRank = -1;
    for (SegmentTerm segmentTerm : lookUp()) {
      // A term is read in every segment or in none, since segments differ from index to index.
      if (totalPostings < ngramQuery.maxPostings() || segmentTerm.rank() == lastRank) {
        lastRank = segmentTerm.rank();
        selected.add(segmentTerm);
        totalPostings += segmentTerm.count();
      }
    }
    // The sort is stable, so each slot's highest-weighted term stays first.
    selected.sort(Comparator.comparingInt(segmentTerm -> PostingBuckets.slot(segmentTerm.term())));
    List<List<SegmentTerm>> partitions =
        Stream.<List<SegmentTerm>>generate(ArrayList::new).limit(ParallelRanges.CORES).toList();
    long postingsBefore = 0;
    for (SegmentTerm segmentTerm : selected) {
      partitions.get((int) (postingsBefore * partitions.size() / totalPostings)).add(segmentTerm);
      postingsBefore += segmentTerm.count();
    }
    return partitions.parallelStream().map(partition -> read(partition, deadline)).toList();
  }

  /** Returns the query terms that occur in the index, highest weight first. */
  private List<SegmentTerm> lookUp() {
    List<WeightedTerm> terms = ngramQuery.terms();
    return IntStream.range(0, terms.size())
        .boxed()
        .collect(Collectors.groupingBy(rank -> terms.get(rank).type()))
        .values()
        .parallelStream()
        .flatMap(ranks -> lookUp(ranks).stream())
        .sorted(Comparator.comparingInt(SegmentTerm::rank))
        .toList();
  }

  /**
   * Looks up terms of one n-gram type. It sorts them first, because seeking in order is fastest.
   */
  private List<SegmentTerm> lookUp(List<Integer> ranks) {
    List<WeightedTerm> terms = ngramQuery.terms();
    ranks.sort(Comparator.comparing(rank -> terms.get(rank).ngram()));
    List<SegmentTerm> found = new ArrayList<>();
    try {
      for (LeafReaderContext segment : reader.leaves()) {
        TermsEnum dictionary = dictionary(segment, terms.get(ranks.get(0)).type());
        for (int rank : ranks) {
          WeightedTerm term = terms.get(rank);
          if (dictionary.seekExact(new BytesRef(term.ngram()))) {
            found.add(
                new SegmentTerm(
                    rank, term, segment, dictionary.termState(), dictionary.totalTermFreq()));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  private static TermsEnum dictionary(LeafReaderContext segment, NGramType type)
      throws IOException {
    return Terms.getTerms(segment.reader(), type.field()).iterator();
  }

  private PostingBuckets read(List<SegmentTerm> partition, Deadline deadline) {
    PostingBuckets buckets =
        new PostingBuckets(
            reader.maxDoc(),
            Math.toIntExact(partition.stream().mapToLong(SegmentTerm::count).sum()));
    PostingsEnum[] reused = new PostingsEnum[reader.leaves().size()];
    try {
      for (int i = 0; i < partition.size() && !deadline.shouldStop(); i++) {
        SegmentTerm segmentTerm = partition.get(i);
        TermsEnum dictionary = dictionary(segmentTerm.segment(), segmentTerm.term().type());
        dictionary.seekExact(new BytesRef(segmentTerm.term().ngram()), segmentTerm.state());
        int segment = segmentTerm.segment().ord;
        reused[segment] = dictionary.postings(reused[segment], PostingsEnum.POSITIONS);
        read(reused[segment], segmentTerm.segment().docBase, segmentTerm.term(), buckets);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }

    return buckets;
  }

  private void read(PostingsEnum postings, int docBase, WeightedTerm term, PostingBuckets buckets)
      throws IOException {
    int payload = PostingBuckets.payload(term, 1);
    int startPayload = PostingBuckets.payload(term, 1 + ngramQuery.startShare());
    for (int line = postings.nextDoc();
        line != PostingsEnum.NO_MORE_DOCS;
        line = postings.nextDoc()) {
      for (int remaining = postings.freq(); remaining > 0; remaining--) {
        int diagonal = postings.nextPosition() - term.position();
        if (diagonal >= -MAX_EARLY_NOTES) {
          buckets.add(
              docBase + line,
              diagonal + MAX_EARLY_NOTES,
              Math.abs(diagonal) <= START_NOTES ? startPayload : payload);
        }
      }
    }
  }
}
