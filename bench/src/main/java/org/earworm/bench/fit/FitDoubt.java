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
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Hums;
import org.earworm.indexer.store.Format;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.contour.Performance;
import org.earworm.searcher.backend.Backend;
import org.earworm.searcher.backend.Deadline;
import org.earworm.searcher.candidate.Ballots;
import org.earworm.searcher.candidate.Doubt;
import org.earworm.searcher.embedded.EmbeddedBackend;

/**
 * Moves each size of {@link Doubt} a step, if that brings the real hums' songs up among the
 * candidates of the large catalog. It prints the values, to be copied into {@link Doubt}.
 */
public final class FitDoubt {
  private static final double STEP = 1.3;

  /** Places are told apart down to here. */
  private static final int DEPTH = 4000;

  /** The first places matter little, for any list of candidates holds them. */
  private static final int SAFE_PLACES = 100;

  /** A smaller gain is taken for noise. */
  private static final double MIN_GAIN = 0.003;

  private record Case(Performance heard, BitSet rightLines) {}

  private FitDoubt() {}

  public static void run(Catalogs catalogs) throws IOException {
    SongIndex index = SongIndex.open(catalogs.large());
    try (EmbeddedBackend backend = new EmbeddedBackend(index)) {
      List<Case> cases =
          Hums.all(catalogs.data()).parallelStream().map(hum -> load(hum, index)).toList();
      Doubt best = Doubt.HEARD;
      double least = loss(best, cases, backend);
      for (Doubt.Size size : Doubt.Size.values()) {
        for (double value : List.of(best.of(size) / STEP, best.of(size) * STEP)) {
          double loss = loss(best.with(size, value), cases, backend);
          if (loss < least - MIN_GAIN) {
            least = loss;
            best = best.with(size, value);
          }
        }
        System.out.printf(Locale.ROOT, "%s(%.4f), loss %.4f%n", size, best.of(size), least);
      }
    }
  }

  private static Case load(Hums.Hum hum, SongIndex index) {
    return new Case(
        Listener.fitted().hear(hum.recording(), Instrument.ANY),
        index.linesMatching(
            new TermQuery(new Term(Format.SOURCE_KEY, Song.sourceKey(hum.source())))));
  }

  private static double loss(Doubt doubt, List<Case> cases, EmbeddedBackend backend) {
    return cases.parallelStream()
        .mapToDouble(each -> Math.log1p(place(each, doubt, backend) / (double) SAFE_PLACES))
        .average()
        .orElseThrow();
  }

  private static long place(Case hum, Doubt doubt, EmbeddedBackend backend) {
    var wanted =
        new Backend.Wanted(() -> Ballots.ofHeard(hum.heard(), doubt), Optional.empty(), DEPTH);
    return IntStream.of(backend.choose(wanted, Deadline.none()))
        .takeWhile(line -> !hum.rightLines().get(line))
        .count();
  }
}
