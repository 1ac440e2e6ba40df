package org.earworm.bench.label;

import org.earworm.audio.extract.PitchOnsetExtractor;
import org.earworm.audio.network.PerceptronResources;
import org.earworm.audio.onset.OnsetDetector;
import org.earworm.audio.pitch.PitchTracker;

/**
 * A pitch tracker and onset detector that is exact on a clean recording of one voice, but follows
 * any harmonic sound. {@code bench/run fit-labeller} trains it.
 */
public final class CleanSoloLabeller {
  public static final PitchOnsetExtractor EXTRACTOR =
      new PitchOnsetExtractor(
          new PitchTracker(
              PerceptronResources.load(CleanSoloLabeller.class, "pitch.txt"), SoloCandidates::new),
          new OnsetDetector(PerceptronResources.load(CleanSoloLabeller.class, "onset.txt")));

  private CleanSoloLabeller() {}
}
