package org.earworm.bench.fit;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.AudioFrontEnd;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.index.lucene.EmbeddedBackend;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.SearchBackend;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.searcher.candidate.NGramQueryBuilder;
import org.earworm.searcher.candidate.QueryErrorModel;

/**
 * Tunes {@link QueryErrorModel} by one pass of coordinate descent. Each parameter moves one step if
 * that ranks the real hums' songs higher among the candidates of the large catalog. Prints the
 * values, to be copied into {@link QueryErrorModel}.
 */
public final class FitQueryErrorModel {
  private static final double STEP_FACTOR = 1.3;

  /** The number of candidates retrieved. All lower ranks count the same. */
  private static final int MAX_CANDIDATES = 4000;

  /** The loss is nearly flat over this many top ranks, since any candidate list includes them. */
  private static final int SAFE_RANKS = 100;

  /** A smaller drop in the loss is treated as noise. */
  private static final double MIN_GAIN = 0.003;

  private record RetrievalExample(PitchAndOnsets pitchAndOnsets, BitSet correctLines) {}

  private FitQueryErrorModel() {}

  public static void run(BenchmarkIndexes catalogs) throws IOException {
    SongIndex index = SongIndex.open(catalogs.largeIndex());
    try (EmbeddedBackend backend = new EmbeddedBackend(index)) {
      List<RetrievalExample> examples =
          HumCorpus.forFitting(catalogs.data()).parallelStream()
              .map(hum -> load(hum, index))
              .toList();
      QueryErrorModel best = QueryErrorModel.AUDIO;
      double bestLoss = loss(best, examples, backend);
      for (QueryErrorModel.ErrorParameter parameter : QueryErrorModel.ErrorParameter.values()) {
        for (double value :
            List.of(best.of(parameter) / STEP_FACTOR, best.of(parameter) * STEP_FACTOR)) {
          double loss = loss(best.with(parameter, value), examples, backend);
          if (loss < bestLoss - MIN_GAIN) {
            bestLoss = loss;
            best = best.with(parameter, value);
          }
        }
        System.out.printf(
            Locale.ROOT, "%s(%.4f), loss %.4f%n", parameter, best.of(parameter), bestLoss);
      }
    }
  }

  private static RetrievalExample load(HumCorpus.LabelledHum hum, SongIndex index) {
    return new RetrievalExample(
        AudioFrontEnd.standard().extract(hum.recording(), Instrument.ANY),
        index.linesMatching(
            new TermQuery(new Term(IndexFormat.SOURCE_KEY, SongMetadata.sourceKey(hum.source())))));
  }

  private static double loss(
      QueryErrorModel errorModel, List<RetrievalExample> examples, EmbeddedBackend backend) {
    return examples.parallelStream()
        .mapToDouble(
            example ->
                Math.log1p(candidateRank(example, errorModel, backend) / (double) SAFE_RANKS))
        .average()
        .orElseThrow();
  }

  /** Returns the number of candidates that rank above the first line of the correct song. */
  private static long candidateRank(
      RetrievalExample example, QueryErrorModel errorModel, EmbeddedBackend backend) {
    var request =
        new SearchBackend.CandidateRequest(
            () -> NGramQueryBuilder.ofAudio(example.pitchAndOnsets(), errorModel),
            Optional.empty(),
            MAX_CANDIDATES);
    return IntStream.of(backend.selectCandidates(request, Deadline.none()))
        .takeWhile(line -> !example.correctLines().get(line))
        .count();
  }
}
