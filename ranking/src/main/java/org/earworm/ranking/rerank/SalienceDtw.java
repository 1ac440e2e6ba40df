package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.SalienceMap;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;

/**
 * How much of the query's salience map lies on the song's melody, by dynamic time warping in a band
 * around the alignment. Unlike that, it needs no onsets, allows no drift of key, and also sees the
 * unaligned parts of the query. In noise the pitch track drops faint notes and sometimes follows
 * the wrong sound. The map keeps both possibilities, so the right song gains from them.
 */
final class SalienceDtw implements Reranker {
  private static final int BINS_PER_SEMITONE = 4;
  private static final int BINS = 128 * BINS_PER_SEMITONE;

  /** The scale of the Laplace distribution of a singer's pitch errors. */
  private static final double ERROR_SEMITONES = 0.7;

  /** The share of a tune that is unrelated to its song. Such pitches spread over an octave. */
  private static final double OUTLIER_SHARE = 0.15;

  private static final int RADIUS_BINS = 4 * BINS_PER_SEMITONE;

  /** The path is summed in integers, whose maximum needs no branch. */
  private static final double UNITS_PER_NAT = 4096;

  private static final int WARP_COST = (int) (0.4 * UNITS_PER_NAT);

  /**
   * After a pause of this many steps, what fitted worse than chance is dropped as a false start.
   */
  private static final int RESTART_STEPS = 20;

  private final SongProjection projection;

  /** For each step and pitch, the log-likelihood ratio of a song at that pitch against chance. */
  private final int[][] evidence;

  /** The score of a song that follows the map's highest peaks. */
  private final double perfectUnits;

  private final double rootSeconds;

  /** Prepares the part of a map that a contour covers. */
  SalienceDtw(SalienceMap salience, SongProjection projection) {
    this.projection = projection;
    double[] closeness = new double[2 * RADIUS_BINS + 1];
    Arrays.setAll(
        closeness,
        i ->
            (1 - OUTLIER_SHARE)
                * 12
                / (2 * ERROR_SEMITONES)
                * Math.exp(-Math.abs(i - RADIUS_BINS) / (ERROR_SEMITONES * BINS_PER_SEMITONE)));
    evidence = new int[projection.contour().steps()][];
    Arrays.setAll(
        evidence,
        step ->
            evidence(
                salience,
                projection.firstFrame() + step * PitchContour.FRAMES_PER_STEP,
                closeness));
    perfectUnits =
        Math.max(UNITS_PER_NAT, Arrays.stream(evidence).mapToDouble(SalienceDtw::highest).sum());
    rootSeconds = Math.sqrt(projection.contour().voicedSteps() * PitchContour.STEP_SECONDS);
  }

  private static int[] evidence(SalienceMap salience, int firstFrame, double[] closeness) {
    float[] ratios = new float[BINS];
    double elsewhere = 1;
    for (int frame = firstFrame; frame < firstFrame + PitchContour.FRAMES_PER_STEP; frame++) {
      for (SaliencePeak peak : salience.frames().get(frame)) {
        double weight = peak.probability() / PitchContour.FRAMES_PER_STEP;
        elsewhere -= weight * (1 - OUTLIER_SHARE);
        int lowest = bin(peak.semitones()) - RADIUS_BINS;
        for (int bin = Math.max(0, lowest);
            bin < Math.min(BINS, lowest + closeness.length);
            bin++) {
          ratios[bin] += (float) (weight * closeness[bin - lowest]);
        }
      }
    }
    int logElsewhere = logUnits(elsewhere);
    int[] logRatios = new int[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      logRatios[bin] = ratios[bin] < 0.01 ? logElsewhere : logUnits(elsewhere + ratios[bin]);
    }
    return logRatios;
  }

  private static int logUnits(double ratio) {
    return (int) Math.round(UNITS_PER_NAT * Math.log(ratio));
  }

  private static int bin(float semitones) {
    return Math.max(0, Math.min(BINS - 1, (int) (semitones * BINS_PER_SEMITONE + 0.5f)));
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    double share = Math.max(0, bestPathScore(projection.semitones(song))) / perfectUnits;
    return List.of(
        new RankingFeature(
            "salience",
            share * rootSeconds,
            "the share of the query's likely pitches that the song fits, times the sung length"),
        new RankingFeature("sungLength", rootSeconds, "the root of the seconds of tune"));
  }

  private int bestPathScore(float[] pitches) {
    int[] bins = new int[pitches.length];
    Arrays.setAll(bins, step -> bin(pitches[step]));
    int width = bins.length - evidence.length + 1;
    int[] previous = new int[width + 2];
    previous[0] = Integer.MIN_VALUE / 2;
    previous[width + 1] = Integer.MIN_VALUE / 2;
    int[] current = previous.clone();
    int silentSteps = 0;
    for (int step = 0; step < evidence.length; step++) {
      int[] ratios = evidence[step];
      silentSteps = Float.isNaN(projection.contour().semitones(step)) ? silentSteps + 1 : 0;
      for (int lag = 1; silentSteps == RESTART_STEPS && lag <= width; lag++) {
        previous[lag] = Math.max(0, previous[lag]);
      }
      for (int lag = 0; lag < width; lag++) {
        int warped = Math.max(previous[lag], previous[lag + 2]) - WARP_COST;
        current[lag + 1] = ratios[bins[step + lag]] + Math.max(previous[lag + 1], warped);
      }
      int[] swap = previous;
      previous = current;
      current = swap;
    }
    return highest(previous);
  }

  private static int highest(int[] values) {
    int highest = Integer.MIN_VALUE;
    for (int value : values) {
      highest = Math.max(highest, value);
    }
    return highest;
  }
}
