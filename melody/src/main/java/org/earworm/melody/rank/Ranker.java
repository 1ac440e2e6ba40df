package org.earworm.melody.rank;

import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.pack.Line;
import org.earworm.melody.pack.Medium;

/** Scores lines for one query, and keeps the best. Safe to use from any thread. */
public final class Ranker {
  /** What a line pays for not being its song's likeliest melody. */
  private static final double RUNNER_UP_POINTS = 1.5;

  /**
   * The notes of a recording are heard with errors of their own, so the right one scores less than
   * its score would. This makes that good. More lets wrong recordings pass right scores.
   */
  private static final double RECORDED_FACTOR = 1.15;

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
        double factor = lines.get(i).medium() == Medium.SCORE ? 1 : RECORDED_FACTOR;
        keep(
            new Hit(
                lines.get(i), Optional.of(peaks.get(i)), factor * peaks.get(i).score() + prior));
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
}
