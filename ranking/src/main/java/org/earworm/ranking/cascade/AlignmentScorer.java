package org.earworm.ranking.cascade;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.SmithWatermanAligner;

/** The Smith-Waterman stage: scores candidate lines and keeps the best. Thread-safe. */
public final class AlignmentScorer {
  /** The penalty for a line that is not its song's likeliest melody. */
  private static final double SECONDARY_LINE_POINTS = 1.5;

  private final RankingQuery query;
  private final int depth;
  private final List<Hit> best = new ArrayList<>();
  private volatile double scoreToBeat = Double.NEGATIVE_INFINITY;
  private int alignedLines;

  /** Creates a scorer that keeps the best {@code depth} lines. */
  public AlignmentScorer(RankingQuery query, int depth) {
    this.query = query;
    this.depth = depth;
  }

  /** Aligns a batch of lines with the query. */
  public void align(List<IndexedMelody> lines) {
    List<SmithWatermanAligner.BestScore> peaks =
        query.aligner().scan(lines.stream().map(IndexedMelody::notes).collect(toList()));
    List<Hit> batch = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      IndexedMelody line = lines.get(i);
      SmithWatermanAligner.BestScore peak = peaks.get(i);
      double score = score(line, peak);
      if (score >= scoreToBeat) {
        batch.add(new Hit(line, Optional.of(peak), score, List.of(), List.of()));
      }
    }
    // Sorted here, in parallel with other batches, so that the later sort only has to merge.
    batch.sort(Hit.BEST_FIRST);
    collect(batch, lines.size());
  }

  /** Returns the scores of some lines, or of parts of lines, without keeping any. */
  public double[] estimate(List<IndexedMelody> lines) {
    List<SmithWatermanAligner.BestScore> peaks =
        query.aligner().scan(lines.stream().map(IndexedMelody::notes).collect(toList()));
    double[] scores = new double[lines.size()];
    Arrays.setAll(scores, i -> score(lines.get(i), peaks.get(i)));
    return scores;
  }

  private static double score(IndexedMelody line, SmithWatermanAligner.BestScore peak) {
    return peak.score() - (line.rank() == 0 ? 0 : SECONDARY_LINE_POINTS);
  }

  private synchronized void collect(List<Hit> batch, int lines) {
    alignedLines += lines;
    best.addAll(batch);
    if (best.size() >= 2L * depth) {
      keepBest();
    }
  }

  private void keepBest() {
    best.sort(Hit.BEST_FIRST);
    if (best.size() > depth) {
      best.subList(depth, best.size()).clear();
      scoreToBeat = best.get(depth - 1).score();
    }
  }

  /** Returns each song's best line, best first. */
  public synchronized List<Hit> hits() {
    Map<Long, Hit> bySong = new LinkedHashMap<>();
    keepBest();
    best.forEach(hit -> bySong.putIfAbsent(hit.line().song(), hit));
    return List.copyOf(bySong.values());
  }

  synchronized Explanation explainCandidates() {
    return Explanation.of(
        "candidates", alignedLines, "the number of lines aligned; retrieval adds no points");
  }
}
