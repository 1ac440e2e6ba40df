package org.earworm.searcher.rank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.Melody;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.Alignment;
import org.earworm.melody.align.ContourWarp;
import org.earworm.melody.align.Costs;
import org.earworm.melody.align.Parsons;
import org.earworm.melody.align.Target;
import org.earworm.melody.align.Targets;
import org.earworm.searcher.align.Kernels;
import org.earworm.searcher.align.ParallelScan;
import org.jspecify.annotations.Nullable;

/** Scores an index's lines for a query. Safe to use from any thread. */
public final class Ranker {
  /**
   * How many songs get their contour compared. Comparing twice as many wins nothing on real hums.
   */
  private static final int RERANKED = 50;

  /** What a line pays for not being its song's likeliest melody. */
  private static final double RUNNER_UP_POINTS = 1.5;

  private record Line(Melody melody, Target target) {}

  private final SongIndex index;

  /** Each line is made ready when a query first needs it. */
  private final AtomicReferenceArray<@Nullable Line> lines;

  private final Comparator<Hit> bestFirst;

  public Ranker(SongIndex index) {
    this.index = index;
    lines = new AtomicReferenceArray<>(index.lineCount());
    bestFirst = Hit.bestFirst(index);
  }

  /**
   * Aligns the candidates, which are in the index's order, and ranks each song by its best line.
   */
  public List<Hit> align(Clue clue, int[] candidates) {
    List<Aligner.Peak> peaks =
        ParallelScan.peaks(clue.probe(), candidates, line -> target(clue, line));
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < candidates.length; i++) {
      double prior = index.lineRank(candidates[i]) == 0 ? 0 : -RUNNER_UP_POINTS;
      Hit hit = new Hit(candidates[i], Optional.of(peaks.get(i)), peaks.get(i).score() + prior);
      int last = hits.size() - 1;
      if (last < 0 || firstLine(hits.get(last)) != firstLine(hit)) {
        hits.add(hit);
      } else if (hit.score() > hits.get(last).score()) {
        hits.set(last, hit);
      }
    }
    hits.sort(bestFirst);
    return hits;
  }

  /** Adds the contour's points to the best hits, if the query is a recording, and ranks again. */
  public List<Hit> compareContours(Clue clue, List<Hit> hits) {
    if (clue.contour().isEmpty()) {
      return hits;
    }
    ContourWarp contour = clue.contour().get();
    int count = Math.min(RERANKED, hits.size());
    List<Hit> reranked =
        new ArrayList<>(
            hits.subList(0, count).parallelStream()
                .map(hit -> hit.plus(contour.score(melody(hit), trace(clue, hit))))
                .sorted(bestFirst)
                .toList());
    reranked.addAll(hits.subList(count, hits.size()));
    return reranked;
  }

  /** Which notes of the query stand for which of a hit's line. */
  public Alignment trace(Clue clue, Hit hit) {
    return new Aligner(clue.probe(), Kernels.fastest())
        .trace(target(clue, hit.line()), hit.peak().orElseThrow());
  }

  public Melody melody(Hit hit) {
    return line(hit.line()).melody();
  }

  private int firstLine(Hit hit) {
    return hit.line() - index.lineRank(hit.line());
  }

  private Target target(Clue clue, int line) {
    return clue.kind() == Clue.Kind.CONTOUR
        ? Parsons.target(line(line).melody())
        : line(line).target();
  }

  private Line line(int number) {
    Line line = lines.get(number);
    if (line == null) {
      Melody melody = index.melody(number);
      line = new Line(melody, Targets.of(melody, Costs.FITTED));
      lines.set(number, line);
    }
    return line;
  }
}
