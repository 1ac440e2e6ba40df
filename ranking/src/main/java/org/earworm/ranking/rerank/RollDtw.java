package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.numeric.Floats;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;

/**
 * How much of a piano roll's melody lies on the song's, by dynamic time warping in a band around
 * the alignment. Unlike that, it needs no onsets, and also sees the unaligned parts of the query.
 * Against a mix, it also reads the salience of both its leads.
 */
final class RollDtw implements Reranker {
  private static final int CLASSES = NoteLattice.CLASSES;
  private static final int FRAMES_PER_STEP = 3;
  private static final double STEP_SECONDS = PianoRoll.seconds(FRAMES_PER_STEP);
  private static final int MARGIN_STEPS = 8;
  private static final float WARP_COST = 0.6f;

  /** The share of a query that is unrelated to its song. */
  private static final float OUTLIER_SHARE = 0.3f;

  private final RankingQuery query;
  private final NoteLattice lattice;

  /**
   * For each step and class, how many times likelier than by chance the melody is there, less one.
   */
  private final float[][] excess;

  /** The same, as log-likelihood ratios. */
  private final float[][] points;

  private final double rootSeconds;

  RollDtw(RankingQuery query, NoteLattice lattice) {
    this.query = query;
    this.lattice = lattice;
    excess =
        new float[Math.max(1, lattice.frameOf(lattice.onsets().size()) / FRAMES_PER_STEP)][CLASSES];
    float[] chance = new float[CLASSES];
    for (int frame = 0;
        frame < Math.min(lattice.roll().frames(), excess.length * FRAMES_PER_STEP);
        frame++) {
      float[] classes = NoteLattice.byClass(lattice.roll().frame(frame).melody());
      Floats.addTo(excess[frame / FRAMES_PER_STEP], classes);
      Floats.addTo(chance, classes);
    }
    float total = Floats.sum(chance) + 1;
    rootSeconds = Math.sqrt(PianoRoll.seconds(total));
    points = new float[excess.length][CLASSES];
    for (int step = 0; step < excess.length; step++) {
      float heard = Floats.sum(excess[step]);
      for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
        float expected = (chance[pitchClass] / total + 1f / CLASSES) / 2;
        excess[step][pitchClass] =
            (excess[step][pitchClass] / expected - heard) / Math.max(FRAMES_PER_STEP, heard);
        points[step][pitchClass] = logRatio(excess[step][pitchClass]);
      }
    }
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    TimeMap time = TimeMap.toSong(lattice, song);
    int key = query.transposition(song.line(), song.alignment());
    List<RankingFeature> features = new ArrayList<>();
    features.add(
        new RankingFeature(
            "salience",
            ofLine(song, time, key),
            "how much of the query's melody lies on the song's"));
    features.add(
        new RankingFeature(
            "lineLength",
            Math.log(song.melody().size()),
            "the log of the line's notes, which each give a chance of a fit"));
    features.add(new RankingFeature("sungLength", rootSeconds, "the root of the seconds of tune"));
    if (song.line().origin() == SongOrigin.MIX) {

      features.add(
          new RankingFeature(
              "chroma",
              ofLeads(song.recording().salience(), time, key),
              "how much of it lies on the mix's leads"));
    }
    return features;
  }

  private double ofLine(AlignedSong song, TimeMap time, int key) {
    int[] pitches = song.line().notes().nearestKeys();
    Melody line = song.melody();
    int[] classes = new int[excess.length + 2 * MARGIN_STEPS];
    for (int step = 0, note = 0; step < classes.length; step++) {
      double seconds = time.apply(secondsOf(step));
      while (note + 1 < line.size() && line.note(note + 1).onsetSeconds() <= seconds) {
        note++;
      }
      boolean isWithin =
          seconds >= line.note(0).onsetSeconds()
              && seconds < line.note(line.size() - 1).endSeconds();
      classes[step] = isWithin ? Math.floorMod(pitches[note] + key, CLASSES) : -1;
    }

    return bestPath(
        (step, songStep) -> classes[songStep] < 0 ? 0 : points[step][classes[songStep]]);
  }

  private double ofLeads(LeadSalience leads, TimeMap time, int key) {
    float[][] shares = new float[excess.length + 2 * MARGIN_STEPS][CLASSES];

    for (int step = 0; step < shares.length; step++) {
      int frame = (int) Math.floor(time.apply(secondsOf(step)) / LeadSalience.FRAME_SECONDS);
      for (int pitchClass = 0;
          frame >= 0 && frame < leads.frames() && pitchClass < CLASSES;
          pitchClass++) {
        shares[step][Math.floorMod(pitchClass + key, CLASSES)] =
            leads.around(frame, 2 * pitchClass);
      }
    }
    return bestPath(
        (step, songStep) -> {
          float sum = 0;
          for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
            sum += shares[songStep][pitchClass] * excess[step][pitchClass];
          }
          return logRatio(sum);
        });
  }

  private static double secondsOf(int songStep) {
    return (songStep - MARGIN_STEPS + 0.5) * STEP_SECONDS;
  }

  private static float logRatio(float excess) {
    return (float) Math.log(1 + (1 - OUTLIER_SHARE) * Math.max(-1, excess));
  }

  private interface StepScorer {
    float score(int step, int songStep);
  }

  /** Returns the log-likelihood ratio of the best path, over the root of the query's length. */
  private double bestPath(StepScorer scorer) {
    int width = 2 * MARGIN_STEPS + 1;
    float[] previous = new float[width + 2];
    previous[0] = Float.NEGATIVE_INFINITY;
    previous[width + 1] = Float.NEGATIVE_INFINITY;
    float[] current = previous.clone();
    for (int step = 0; step < excess.length; step++) {
      for (int lag = 0; lag < width; lag++) {
        float warped = Math.max(previous[lag], previous[lag + 2]) - WARP_COST;
        current[lag + 1] = scorer.score(step, step + lag) + Math.max(previous[lag + 1], warped);
      }
      float[] swap = previous;
      previous = current;
      current = swap;
    }
    return Floats.max(previous) * STEP_SECONDS / rootSeconds;
  }
}
