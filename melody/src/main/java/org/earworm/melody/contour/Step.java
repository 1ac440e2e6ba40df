package org.earworm.melody.contour;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;

/**
 * One step between neighbouring notes. It is the same in every key and at every tempo.
 *
 * @param doublings the base-2 logarithm of the later note's length over the earlier one's, each
 *     from onset to onset
 */
public record Step(double semitones, double doublings) {
  /** The steps of a melody. */
  public static List<Step> of(Melody melody) {
    double[] lengths = melody.lengthsSeconds();
    List<Step> steps = new ArrayList<>();
    for (int i = 1; i < melody.size(); i++) {
      double semitones = melody.note(i).pitchSemitones() - melody.note(i - 1).pitchSemitones();
      steps.add(new Step(semitones, Math.log(lengths[i] / lengths[i - 1]) / Math.log(2)));
    }
    return steps;
  }
}
