package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.OnsetTimes;
import org.earworm.ranking.align.Alignment;

/**
 * How steady a tempo an alignment implies. The alignment judges one note at a time, so a wrong song
 * can fit by stretching each note a little. A singer who is early on one note is back on the beat a
 * few notes later.
 */
record TempoSteadiness(OnsetTimes performance) implements Reranker {
  /** A note's time is predicted from the notes this far before and after it. */
  private static final int RADIUS_NOTES = 4;

  /** Even a good singer is this far off, so a smaller mean error adds little evidence. */
  private static final double FLOOR_SECONDS = 0.02;

  /** Singers cut short a note or rest of this many times the mean length, and start afresh. */
  private static final double LONG_NOTE = 3;

  private static final double CAP_SECONDS = 0.3;

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    return List.of(
        new RankingFeature(
            "tempo",
            steadiness(song.melody(), song.alignment()),
            "how steady a tempo the alignment implies"));
  }

  /** Returns the log of how many times smaller than the cap the mean error in time is. */
  double steadiness(Melody song, Alignment alignment) {
    List<Alignment.AlignedSpan> spans = alignment.spans();
    double[] sung = new double[spans.size()];
    double[] written = new double[spans.size()];
    Arrays.setAll(sung, i -> performance.onsetSeconds(spans.get(i).fromOnset()));
    Arrays.setAll(written, i -> song.note(spans.get(i).fromNote()).onsetSeconds());
    double longNoteSeconds =
        LONG_NOTE * (written[written.length - 1] - written[0]) / written.length;
    double error = 0;
    int predicted = 0;
    for (int first = 0, last = 0; last < spans.size(); last++) {
      if (last + 1 == spans.size()
          || performance.isFollowedByLongPause(spans.get(last).toOnset() - 1)
          || written[last + 1] - written[last] > longNoteSeconds) {
        for (int note = first + 1; note < last; note++, predicted++) {
          int before = Math.max(first, note - RADIUS_NOTES);
          int after = Math.min(last, note + RADIUS_NOTES);
          double share = (written[note] - written[before]) / (written[after] - written[before]);
          error += Math.abs(sung[note] - sung[before] - share * (sung[after] - sung[before]));
        }
        first = last + 1;
      }
    }
    // One more note at the cap keeps an alignment of a few notes from looking steady.
    double meanErrorSeconds = Math.min(CAP_SECONDS, (error + CAP_SECONDS) / (predicted + 1));
    return Math.log((CAP_SECONDS + FLOOR_SECONDS) / (meanErrorSeconds + FLOOR_SECONDS));
  }
}
