package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import org.earworm.melody.contour.OnsetTimes;
import org.earworm.ranking.align.Alignment;

/** Converts between two clocks, in straight lines between moments that they share. */
final class TimeMap {
  /** Beyond its ends, it goes on at the tempo of this many notes. */
  private static final int EDGE_NOTES = 12;

  private final double[] from;
  private final double[] to;

  private TimeMap(double[] from, double[] to) {
    this.from = from;
    this.to = to;
  }

  /** Returns the map from a query's seconds to those of the song that it is aligned with. */
  static TimeMap toSong(OnsetTimes query, AlignedSong song) {
    List<Alignment.AlignedSpan> spans = song.alignment().spans();
    return new TimeMap(
        spans.stream().mapToDouble(span -> query.onsetSeconds(span.fromOnset())).toArray(),
        spans.stream()
            .mapToDouble(span -> song.melody().note(span.fromNote()).onsetSeconds())
            .toArray());
  }

  TimeMap inverse() {
    return new TimeMap(to, from);
  }

  double apply(double seconds) {
    int last = from.length - 1;
    int found = Arrays.binarySearch(from, seconds);
    int before = found >= 0 ? found : -found - 2;
    int first = before < 0 ? 0 : before == last ? Math.max(0, last - EDGE_NOTES) : before;
    int second = before < 0 ? Math.min(last, EDGE_NOTES) : Math.min(last, before + 1);
    double slope = first == second ? 1 : (to[second] - to[first]) / (from[second] - from[first]);
    return to[first] + slope * (seconds - from[first]);
  }
}
