package org.earworm.melody.rank;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.ContourWarp;
import org.earworm.melody.pack.Line;

/** Scores lines for one query, and keeps the best. Safe to use from any thread. */
public final class Ranker {
  /**
   * How many songs get their contour compared. Comparing twice as many wins nothing on real hums.
   */
  private static final int RERANKED = 50;

  /** What a line pays for not being its song's likeliest melody. */
  private static final double RUNNER_UP_POINTS = 1.5;

  private final Clue clue;
  private final int kept;
  private final PriorityQueue<Hit> worstFirst = new PriorityQueue<>(Hit.BEST_FIRST.reversed());

  /** Starts a ranking that keeps this many lines. */
  public Ranker(Clue clue, int kept) {
    this.clue = clue;
    this.kept = kept;
  }

  /** Aligns some more lines. */
  public void align(List<Line> lines) {
    List<Aligner.Peak> peaks =
        clue.aligner().scan(lines.stream().map(Line::notes).collect(toList()));
    synchronized (this) {
      for (int i = 0; i < lines.size(); i++) {
        double prior = lines.get(i).rank() == 0 ? 0 : -RUNNER_UP_POINTS;
        keep(new Hit(lines.get(i), Optional.of(peaks.get(i)), peaks.get(i).score() + prior));
      }
    }
  }

  private void keep(Hit hit) {
    if (worstFirst.size() < kept) {
      worstFirst.add(hit);
    } else if (Hit.BEST_FIRST.compare(hit, worstFirst.element()) < 0) {
      worstFirst.remove();
      worstFirst.add(hit);
    }
  }

  /** Each song by its best line, best first. */
  public synchronized List<Hit> hits() {
    Map<Long, Hit> bySong = new LinkedHashMap<>();
    worstFirst.stream()
        .sorted(Hit.BEST_FIRST)
        .forEachOrdered(hit -> bySong.putIfAbsent(hit.line().song(), hit));
    return List.copyOf(bySong.values());
  }

  /** Adds the contour's points to the best hits, if the query is a recording, and ranks again. */
  public static List<Hit> compareContours(Clue clue, List<Hit> hits) {
    if (clue.contour().isEmpty()) {
      return hits;
    }
    ContourWarp contour = clue.contour().get();
    int count = Math.min(RERANKED, hits.size());
    List<Hit> reranked =
        new ArrayList<>(
            hits.subList(0, count).parallelStream()
                .map(hit -> hit.plus(contour.score(hit.line().notes().unpack(), hit.trace(clue))))
                .sorted(Hit.BEST_FIRST)
                .collect(toList()));
    reranked.addAll(hits.subList(count, hits.size()));
    return reranked;
  }
}
