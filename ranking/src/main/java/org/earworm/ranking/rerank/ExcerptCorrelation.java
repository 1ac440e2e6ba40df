package org.earworm.ranking.rerank;

import java.util.List;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.numeric.Floats;
import org.earworm.melody.pack.SongOrigin;

/**
 * Whether a query is an untouched excerpt of a mix. It slides the query's melody along the salience
 * of the mix's leads, at the same pitch and tempo. It uses no notes, so it also finds an intro in
 * which the networks heard only a trace of a lead.
 */
final class ExcerptCorrelation implements Reranker {
  private static final int CLASSES = NoteLattice.CLASSES;
  private static final int ROLL_FRAMES_PER_FRAME = PianoRoll.frameAt(LeadSalience.FRAME_SECONDS);
  private static final int MAX_FRAMES = 150;

  /** Unrelated music reaches about this correlation somewhere. */
  private static final double CHANCE = 0.45;

  /** For each class and frame, the root of its probability, less the class's mean. */
  private final float[][] query;

  private final double norm;

  ExcerptCorrelation(PianoRoll roll) {
    int frames = Math.min(MAX_FRAMES, roll.frames() / ROLL_FRAMES_PER_FRAME);
    query = new float[CLASSES][frames];
    for (int frame = 0; frame < frames * ROLL_FRAMES_PER_FRAME; frame++) {
      float[] classes = NoteLattice.byClass(roll.frame(frame).melody());
      for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
        query[pitchClass][frame / ROLL_FRAMES_PER_FRAME] +=
            classes[pitchClass] / ROLL_FRAMES_PER_FRAME;
      }
    }
    double squares = 1e-6;
    for (float[] row : query) {
      for (int frame = 0; frame < frames; frame++) {
        row[frame] = (float) Math.sqrt(row[frame]);
      }
      float mean = Floats.sum(row) / frames;
      for (int frame = 0; frame < frames; frame++) {
        row[frame] -= mean;
        squares += row[frame] * row[frame];
      }
    }
    norm = Math.sqrt(squares);
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    if (song.line().origin() != SongOrigin.MIX) {
      return List.of();
    }
    double excess = Math.max(0, bestCorrelation(song.recording().salience()) - CHANCE);
    return List.of(
        new RankingFeature(
            "sameRecording",
            excess * Math.sqrt(query[0].length),
            "how far beyond chance the query is a copy of part of the mix"));
  }

  /** Returns the highest Pearson correlation at any offset. The query may overhang a little. */
  double bestCorrelation(LeadSalience leads) {
    int length = query[0].length;
    int overhang = length / 10;
    int offsets = Math.max(1, leads.frames() + 2 * overhang - length + 1);
    float[] products = new float[offsets];
    float[] variances = new float[offsets];
    float[] row = new float[Math.max(length, leads.frames() + 2 * overhang) + 1];
    float[] shifted = new float[offsets];
    for (int pitchClass = 0; pitchClass < CLASSES; pitchClass++) {
      for (int frame = 0; frame < leads.frames(); frame++) {
        row[overhang + frame] = (float) Math.sqrt(leads.around(frame, 2 * pitchClass));
      }
      for (int frame = 0; frame < length; frame++) {
        // The JIT compiler only vectorises loops whose arrays share an index.
        System.arraycopy(row, frame, shifted, 0, offsets);
        addScaled(products, shifted, query[pitchClass][frame]);
      }
      addVariances(variances, row, length);
    }
    double best = 0;
    for (int offset = 0; offset < offsets; offset++) {
      best = Math.max(best, products[offset] / (norm * Math.sqrt(variances[offset] + 0.1)));
    }
    return best;
  }

  private static void addScaled(float[] sums, float[] values, float factor) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  /** Adds the sum of squared deviations in the window at each offset. */
  private static void addVariances(float[] variances, float[] row, int length) {
    double sum = 0;
    double squares = 0;
    for (int end = 0; end < variances.length + length - 1; end++) {
      float leaving = end < length ? 0 : row[end - length];
      sum += row[end] - leaving;
      squares += row[end] * row[end] - leaving * leaving;
      if (end >= length - 1) {
        variances[end - length + 1] += (float) (squares - sum * sum / length);
      }
    }
  }
}
