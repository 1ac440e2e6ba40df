package org.earworm.index.lucene;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.NGramQuery;
import org.earworm.index.store.SearchBackend;
import org.earworm.index.store.WeightedTerm;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.RandomMelodies;
import org.earworm.searcher.candidate.NGramQueryBuilder;
import org.earworm.searcher.candidate.QueryErrorModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests candidate selection against a brute-force sum, and its tie-breaking. */
class CandidateCollectorTest {
  private static final int SONGS = 2 * PostingBuckets.BLOCK_LINES + 100;

  @TempDir Path folder;

  /** The index has several blocks and segments, and deleted songs. */
  @Test
  void selectsTheSameLinesAsBruteForce() throws IOException {
    Random random = new Random(1);
    put(0, SONGS, random);
    put(SONGS - 30, SONGS + 30, random);
    try (SongIndex index = SongIndex.open(folder)) {
      assertThat(index.reader().leaves()).hasSizeGreaterThan(1);
      assertThat(index.reader().numDeletedDocs()).isEqualTo(30);
      int[] live = index.liveLines().stream().toArray();
      List<IndexedMelody> lines = index.lines(live);
      for (int round = 0; round < 3; round++) {
        Melody song = lines.get(random.nextInt(live.length)).notes().unpack();
        NGramQuery ngramQuery =
            NGramQueryBuilder.ofAudio(RandomMelodies.hummed(song, random), QueryErrorModel.AUDIO);
        Map<String, List<WeightedTerm>> termsByNGram =
            ngramQuery.terms().stream()
                .collect(Collectors.groupingBy(term -> term.type() + term.ngram()));
        Map<Integer, Integer> sums = new HashMap<>();
        for (int i = 0; i < live.length; i++) {
          sums.put(
              live[i],
              bestSum(lines.get(i).notes().unpack(), termsByNGram, ngramQuery.startShare()));
        }

        int[] chosen =
            new EmbeddedBackend(index)
                .selectCandidates(
                    new SearchBackend.CandidateRequest(() -> ngramQuery, Optional.empty(), 200),
                    Deadline.none());

        assertThat(Arrays.stream(chosen).distinct().mapToObj(sums::get))
            .isEqualTo(
                sums.values().stream().sorted(Comparator.reverseOrder()).limit(200).toList());
      }
    }
  }

  @Test
  void copiesThatTieAtTheCutOffAreChosenWhateverTheOrderOfIndexing() throws IOException {
    Random random = new Random(1);
    Melody tune = RandomMelodies.random(30, random);
    List<Integer> copies = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
    Set<List<String>> chosen = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      Collections.shuffle(copies, random);
      Path index = folder.resolve("index" + round);
      try (LuceneUpdate update = LuceneUpdate.begin(index)) {
        for (int copy : copies) {
          update.put(RandomMelodies.entry("copy" + copy, List.of(tune)));
        }
        update.commit();
      }
      try (MelodySearcher searcher = MelodySearcher.open(index)) {
        chosen.add(searcher.search(Query.melody(tune), 9, 3).stream().map(Match::source).toList());
      }
    }

    assertThat(chosen).singleElement().satisfies(sources -> assertThat(sources).hasSize(3));
  }

  private void put(int from, int to, Random random) throws IOException {
    try (LuceneUpdate update = LuceneUpdate.begin(folder)) {
      for (int song = from; song < to; song++) {
        update.put(RandomMelodies.entry("song" + song, List.of(RandomMelodies.random(30, random))));
      }
      update.commit();
    }
  }

  /**
   * Returns the best sum over windows of six diagonals. In a window, each slot counts once, with
   * its highest-weighted term.
   */
  private static int bestSum(
      Melody song, Map<String, List<WeightedTerm>> termsByNGram, double startShare) {
    record TestPosting(WeightedTerm term, int diagonal) {}
    List<TestPosting> postings = new ArrayList<>();
    for (NGramType type : NGramType.values()) {
      List<String> ngrams = type.ngrams(song).toList();
      for (int position = 0; position < ngrams.size(); position++) {
        for (WeightedTerm term :
            termsByNGram.getOrDefault(type + ngrams.get(position), List.of())) {
          postings.add(new TestPosting(term, position - term.position()));
        }
      }
    }
    postings.sort(
        Comparator.comparingDouble((TestPosting posting) -> -posting.term().weight())
            .thenComparing(posting -> posting.term().ngram())
            .thenComparingInt(TestPosting::diagonal));
    int best = 0;
    for (int lowest = -8; lowest < song.size(); lowest += 3) {
      Map<Integer, Long> weightBySlot = new HashMap<>();
      for (TestPosting posting : postings) {
        if (posting.diagonal() >= lowest && posting.diagonal() < lowest + 6) {
          double factor = Math.abs(posting.diagonal()) <= 2 ? 1 + startShare : 1;
          weightBySlot.putIfAbsent(
              PostingBuckets.slot(posting.term()),
              Math.min(127, (long) Math.ceil(Math.rint(6 * posting.term().weight()) * factor)));
        }
      }
      best = Math.max(best, weightBySlot.values().stream().mapToInt(Long::intValue).sum());
    }
    return best;
  }
}
