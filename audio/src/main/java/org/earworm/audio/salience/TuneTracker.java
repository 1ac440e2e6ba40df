package org.earworm.audio.salience;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earworm.audio.Instrument;
import org.earworm.audio.network.ConvolutionKernel;
import org.earworm.audio.network.ConvolutionLayer;
import org.earworm.audio.spectrum.NormalisedSignal;

/**
 * Follows the sung, whistled or played line of a recording, and ignores speech, background music
 * and steady tones. Thread-safe.
 */
public final class TuneTracker {
  private static final Map<String, ConvolutionLayer> LAYERS = NetworkWeights.load("weights.bin");

  private static final TuneTracker FASTEST = new TuneTracker(ConvolutionKernel.fastest());

  /** A longer recording is analysed in overlapping windows, which bounds the memory. */
  private static final int WINDOW_FRAMES = 24 * FrameEstimate.PER_SECOND;

  /** The frames at each inner edge of a window that serve only as context. */
  private static final int MARGIN_FRAMES = 2 * FrameEstimate.PER_SECOND;

  private final SalienceNetwork salienceNetwork;
  private final NoteNetwork noteNetwork;

  public TuneTracker(ConvolutionKernel kernel) {
    salienceNetwork = new SalienceNetwork(LAYERS, 1, kernel);
    noteNetwork = new NoteNetwork(LAYERS, "notes", kernel);
  }

  public static TuneTracker fastest() {
    return FASTEST;
  }

  /** Returns an estimate for every 20 ms. Frame {@code i} is centred on {@code i / 50} seconds. */
  public List<FrameEstimate> track(NormalisedSignal signal, Instrument hint) {
    return track(new LogSpectrum(signal), hint, 0);
  }

  /** Returns the estimates from a frame on. Earlier sound sets only the noise floor and level. */
  public List<FrameEstimate> track(LogSpectrum spectrum, Instrument hint, int firstFrame) {
    List<FrameEstimate> estimates = new ArrayList<>();
    if (spectrum.frames() == 0) {
      return estimates;
    }
    HarmonicStack stack = new HarmonicStack(spectrum);
    for (int next = firstFrame; next < stack.frames(); next = firstFrame + estimates.size()) {
      int from = Math.max(firstFrame, next - MARGIN_FRAMES);
      int to = Math.min(stack.frames(), from + WINDOW_FRAMES);
      SalienceNetwork.Salience salience = salienceNetwork.apply(stack, from, to).get(0);
      PitchPath path = new PitchPath(salience.posterior(), hint);
      int end = to == stack.frames() ? to : to - MARGIN_FRAMES;
      estimates.addAll(
          noteNetwork.apply(stack, from, salience, path).subList(next - from, end - from));
    }
    return estimates;
  }
}
