package org.earworm.ranking.rerank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.QueryProfile;

/**
 * Finds a query's contour anywhere in a mix, in every key, by subsequence dynamic time warping
 * (Müller, 2007, "Information Retrieval for Music and Motion"). It uses no notes of either side, so
 * it finds a passage that every indexed line misread. The other keys show what this mix scores by
 * chance.
 */
final class ChromaDtw implements Reranker {
  private static final int UNVOICED = LeadSalience.CLASSES;

  /** Lower than any path's score, with room to subtract more without overflow. */
  private static final int NO_PATH = Integer.MIN_VALUE / 2;

  /** The pitch class of each query frame, or {@link #UNVOICED}. */
  private final int[] queryClasses;

  private final QueryProfile profile;

  ChromaDtw(PitchContour query, QueryProfile profile) {
    this.profile = profile;
    queryClasses = new int[query.steps() / LeadSalience.STEPS_PER_FRAME];
    for (int frame = 0; frame < queryClasses.length; frame++) {
      float pitch = LeadSalience.pitchIn(query, frame);
      queryClasses[frame] = Float.isNaN(pitch) ? UNVOICED : LeadSalience.classOf(pitch);
    }
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    if (song.line().origin() != SongOrigin.MIX) {
      return List.of();
    }
    int[][] evidence = ChromaEvidence.rows(song.recording().salience());
    int voicedFrames = (int) Arrays.stream(queryClasses).filter(sung -> sung != UNVOICED).count();
    double unit = ChromaEvidence.UNITS_PER_NAT * Math.sqrt(Math.max(1, voicedFrames));
    double[] byKey = new double[LeadSalience.CLASSES];
    // A mix of under half the query's length has no path at all.
    Arrays.setAll(byKey, key -> Math.max(0, bestPathScore(evidence, key)) / unit);
    double[] sorted = Arrays.stream(byKey).sorted().toArray();
    double best = sorted[LeadSalience.CLASSES - 1];
    int key = alignedKey(song);
    double inAlignedKey =
        IntStream.rangeClosed(key - 1, key + 1)
            .mapToDouble(near -> byKey[Math.floorMod(near, LeadSalience.CLASSES)])
            .max()
            .orElse(0);
    return List.of(
        new RankingFeature(
            "chroma",
            best - sorted[3 * LeadSalience.CLASSES / 4 - 1],
            "how much better the mix's leads fit in one key than in most"),
        new RankingFeature(
            "keyConflict",
            best - inAlignedKey,
            "how much worse they fit in the key of the alignment"));
  }

  private int alignedKey(AlignedSong song) {
    double[] offsets =
        song.alignment().spans().stream()
            .mapToDouble(
                span ->
                    song.melody().note(span.fromNote()).pitchSemitones() - profile.semitones(span))
            .sorted()
            .toArray();
    return LeadSalience.classOf(offsets[offsets.length / 2]);
  }

  /**
   * Returns the best path score in one key. The steps are (1, 1), (1, 2) and (2, 1), so the query
   * may be half or twice as fast as the mix. Rows are shifted by copying, because the JIT compiler
   * only vectorises loops whose arrays share an index.
   */
  private int bestPathScore(int[][] strengths, int key) {
    int width = strengths[0].length;
    int[] scores = new int[width];
    int[] advanced = new int[width];
    int[] oneBack = new int[width + 1];
    int[] twoBack = new int[width + 2];
    oneBack[0] = NO_PATH;
    Arrays.fill(twoBack, 0, 2, NO_PATH);
    for (int pitchClass : queryClasses) {
      int[] row =
          strengths[pitchClass == UNVOICED ? UNVOICED : (pitchClass + key) % LeadSalience.CLASSES];
      System.arraycopy(scores, 0, oneBack, 1, width);
      System.arraycopy(scores, 0, twoBack, 2, width);
      advance(row, oneBack, twoBack, advanced, scores);
    }
    return Arrays.stream(scores).max().orElse(0);
  }

  /**
   * Advances by one query frame. {@code advanced} holds the best paths whose last step moved
   * forward in the mix; only those may stay on the same mix frame.
   */
  private static void advance(
      int[] row, int[] oneBack, int[] twoBack, int[] advanced, int[] scores) {
    for (int column = 0; column < row.length; column++) {
      int advanceScore =
          branchlessMax(oneBack[column], twoBack[column] - ChromaEvidence.WARP_COST) + row[column];
      scores[column] =
          branchlessMax(advanceScore, advanced[column] - ChromaEvidence.WARP_COST + row[column]);
      advanced[column] = advanceScore;
    }
  }

  /** Returns the maximum without a branch. Java 17 vectorises this, but not {@link Math#max}. */
  private static int branchlessMax(int a, int b) {
    int difference = a - b;
    return a - (difference & (difference >> (Integer.SIZE - 1)));
  }
}
