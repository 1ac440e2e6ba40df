package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.SongOrigin;

/**
 * Finds a query's contour in that of a solo recording by subsequence DTW (Müller, 2007). When both
 * are hums, neither side's notes can be trusted, so it uses no notes, no pauses and no alignment.
 * Each cell carries a running key, as in {@link SmithWatermanAligner}.
 */
final class SoloContourDtw implements Reranker {
  /** Every second step of a contour is enough. */
  private static final int STRIDE = 2;

  private static final float CAP_SEMITONES = 3;
  private static final float WARP_COST_SEMITONES = 0.2f;

  /** The fraction of each pitch error that is added to the running key. */
  private static final float KEY_FOLLOW = 0.06f;

  private static final double FLOOR_SEMITONES = 0.1;

  /** The error of each query step before the start of the recording, or after its end. */
  private static final float OUTSIDE_SEMITONES = 1.3f;

  private final float[] query;

  SoloContourDtw(PitchContour query) {
    this.query = voiced(query);
  }

  private static float[] voiced(PitchContour contour) {
    float[] pitches = new float[contour.steps()];
    int count = 0;
    for (int step = 0; step < contour.steps(); step += STRIDE) {
      if (!Float.isNaN(contour.semitones(step))) {
        pitches[count++] = contour.semitones(step);
      }
    }
    return Arrays.copyOf(pitches, count);
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    float[] recorded =
        song.line().origin() == SongOrigin.SOLO ? voiced(song.recording().contour()) : new float[0];
    if (recorded.length == 0 || query.length == 0) {
      return List.of();
    }
    float[] backwards = new float[recorded.length];
    for (int i = 0; i < recorded.length; i++) {
      backwards[i] = recorded[recorded.length - 1 - i];
    }
    double floor = FLOOR_SEMITONES * query.length;
    return List.of(
        new RankingFeature(
            "soloContour",
            Math.log((leastError(backwards) + floor) / (leastError(recorded) + floor)),
            "how much better the solo's pitch fits than it does backwards"));
  }

  /**
   * Each query step advances the song by 0, 1 or 2 steps. The query may also start before the
   * recording or go on after it.
   */
  private double leastError(float[] song) {
    float[] errors = new float[song.length];
    float[] keys = new float[song.length];
    int[] lengths = new int[song.length];
    float best = OUTSIDE_SEMITONES * query.length;
    for (int step = 0; step < query.length; step++) {
      // Backwards, so that the cells to the left still hold the step before.
      for (int at = song.length - 1; at >= 0; at--) {
        float difference = query[step] - song[at];
        float least = step == 0 || at == 0 ? step * OUTSIDE_SEMITONES : Float.POSITIVE_INFINITY;
        int from = -1;
        for (int advance = 0; step > 0 && advance <= Math.min(2, at); advance++) {
          float deviation = Math.abs(difference - keys[at - advance]);
          float error =
              errors[at - advance]
                  + (deviation < CAP_SEMITONES ? deviation : CAP_SEMITONES)
                  + (advance == 1 ? 0 : WARP_COST_SEMITONES);
          if (error < least) {
            least = error;
            from = at - advance;
          }
        }
        errors[at] = least;
        int length = from < 0 ? 1 : lengths[from] + 1;
        float key = from < 0 ? difference : keys[from];
        float deviation = Math.max(-CAP_SEMITONES, Math.min(CAP_SEMITONES, difference - key));
        keys[at] = key + deviation * Math.max(KEY_FOLLOW, 1f / length);
        lengths[at] = length;
      }
      best =
          Math.min(best, errors[song.length - 1] + (query.length - 1 - step) * OUTSIDE_SEMITONES);
    }
    for (float error : errors) {
      best = Math.min(best, error);
    }
    return best;
  }
}
