package org.earworm.audio.salience;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earworm.audio.network.ConvolutionKernel;
import org.earworm.audio.network.ConvolutionLayer;
import org.earworm.melody.contour.PianoRoll;

/**
 * Hears a band, a piano or one player as a piano roll. It is the solo tracker's salience network
 * with weights of its own, and reads the same input. Thread-safe.
 */
public final class EnsembleTracker {
  private static final Map<String, ConvolutionLayer> LAYERS = NetworkWeights.load("ensemble.bin");
  private static final EnsembleTracker FASTEST = new EnsembleTracker(ConvolutionKernel.fastest());

  private final SalienceNetwork network;

  public EnsembleTracker(ConvolutionKernel kernel) {
    network = new SalienceNetwork(LAYERS, 3, kernel);
  }

  public static EnsembleTracker fastest() {
    return FASTEST;
  }

  /**
   * Analyses from one frame up to {@link PianoRoll#MAX_SECONDS}, in about 1.5 MB for each second.
   */
  public PianoRoll track(LogSpectrum spectrum) {
    HarmonicStack stack =
        new HarmonicStack(spectrum.opening(PianoRoll.frameAt(PianoRoll.MAX_SECONDS)));
    List<SalienceNetwork.Salience> maps = network.apply(stack, 0, stack.frames());
    float[][] melody = maps.get(0).posterior();
    Tuning tuning = Tuning.of(List.<float[][]>of(melody));
    List<PianoRoll.RollFrame> frames = new ArrayList<>();
    for (int frame = 0; frame < melody.length; frame++) {
      PianoRoll.RollFrame cells = new PianoRoll.RollFrame();
      tuning.addPeaks(melody[frame], 1, cells.melody());
      tuning.addPeaks(maps.get(1).posterior()[frame], 1, cells.melodyOnsets());
      tuning.addPeaks(independent(maps.get(2).posterior()[frame]), 1, cells.onsets());
      frames.add(cells);
    }
    return new PianoRoll(PianoRoll.RollSource.PLAYERS, frames);
  }

  /** Several notes may start at once, so each bin counts by its own odds against none. */
  private static float[] independent(float[] posterior) {
    float none = posterior[posterior.length - 1] + 1e-9f;
    for (int bin = 0; bin < posterior.length - 1; bin++) {
      posterior[bin] /= posterior[bin] + none;
    }
    return posterior;
  }
}
