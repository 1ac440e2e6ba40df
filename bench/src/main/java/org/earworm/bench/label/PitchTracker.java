package org.earworm.bench.label;

import java.util.Arrays;
import java.util.function.Function;
import org.earworm.audio.Instrument;
import org.earworm.audio.spectrum.ParallelBlocks;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.numeric.MultilayerPerceptron;

/**
 * Tracks the pitch of a mix's lead. A network gives each candidate its log-odds against the
 * unvoiced state, and Viterbi decoding picks one state per frame. Pitch jumps are penalised, which
 * smooths the track and repairs brief octave errors.
 */
public final class PitchTracker {
  // Transition costs, in the network's log-odds. Set by eye from plots of real hums.
  private static final float COST_PER_SEMITONE = 0.9f;
  private static final float MAX_JUMP_COST = 7;
  private static final float VOICING_CHANGE_COST = 3.5f;

  private static final float IMPOSSIBLE = -1e4f;

  private final MultilayerPerceptron network;
  private final Function<Spectrogram, PitchCandidates> candidateFactory;

  /** Creates a tracker. The network must have been trained on the factory's type of candidates. */
  public PitchTracker(
      MultilayerPerceptron network, Function<Spectrogram, PitchCandidates> candidateFactory) {
    this.network = network;
    this.candidateFactory = candidateFactory;
  }

  /** A pitch track with a voicing confidence for each frame, from 0 (unvoiced) to 1. */
  @SuppressWarnings("ArrayRecordComponent") // Passed directly to a hot loop; never compared.
  public record TrackedPitch(PitchTrack track, float[] voicing) {}

  public TrackedPitch track(Spectrogram spectrogram, Instrument hint) {
    int frames = spectrogram.frames();
    PitchCandidates candidates = candidateFactory.apply(spectrogram);
    int perFrame = candidates.perFrame();
    float[] semitones = new float[frames * perFrame];
    float[] logOdds = new float[frames * perFrame];
    ParallelBlocks.inParallel(
        frames,
        MultilayerPerceptron.BATCH_SIZE / perFrame,
        (from, to) -> {
          PitchCandidates.FrameCandidates batch = candidates.inFrames(from, to);
          float[] scores = network.apply(batch.features());
          for (int i = 0; i < scores.length; i++) {
            float pitch = batch.semitones()[i];
            semitones[from * perFrame + i] = pitch;
            logOdds[from * perFrame + i] =
                isInRange(pitch, hint) ? scores[i] + candidates.voicingBias() : IMPOSSIBLE;
          }
        });
    int[] path = viterbi(semitones, logOdds, perFrame);
    float[] pitches = new float[frames];
    float[] voicing = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      boolean voiced = path[frame] < perFrame;
      int chosen = frame * perFrame + path[frame];
      pitches[frame] = voiced ? semitones[chosen] : Float.NaN;
      voicing[frame] = voiced ? (float) (1 / (1 + Math.exp(-logOdds[chosen] / 2))) : 0;
    }
    return new TrackedPitch(new PitchTrack(pitches), voicing);
  }

  private static boolean isInRange(float semitones, Instrument hint) {
    return switch (hint) {
      case VOICE -> semitones <= 88;
      case WHISTLE -> semitones >= 66;
      case GUITAR -> semitones <= 96;
      case ANY, PIANO, WIND, BOWED -> !Float.isNaN(semitones);
    };
  }

  /**
   * Returns the index of the candidate chosen in each frame, or {@code perFrame} if it is unvoiced.
   */
  private static int[] viterbi(float[] semitones, float[] logOdds, int perFrame) {
    int unvoiced = perFrame;
    int states = perFrame + 1;
    int frames = semitones.length / perFrame;
    byte[] backPointers = new byte[frames * states];
    double[] previous = new double[states];
    Arrays.fill(previous, 0, unvoiced, Double.NEGATIVE_INFINITY);
    double[] current = new double[states];
    for (int frame = 0; frame < frames; frame++) {
      int frameOffset = frame * perFrame;
      int previousOffset = Math.max(0, frameOffset - perFrame);
      for (int state = 0; state < states; state++) {
        int bestPrevious = unvoiced;
        double best = previous[unvoiced] - (state == unvoiced ? 0 : VOICING_CHANGE_COST);
        for (int from = 0; from < perFrame; from++) {
          float cost =
              state == unvoiced
                  ? VOICING_CHANGE_COST
                  : jumpCost(semitones[frameOffset + state] - semitones[previousOffset + from]);
          if (previous[from] - cost > best) {
            best = previous[from] - cost;
            bestPrevious = from;
          }
        }
        current[state] = best + (state == unvoiced ? 0 : logOdds[frameOffset + state]);
        backPointers[frame * states + state] = (byte) bestPrevious;
      }
      System.arraycopy(current, 0, previous, 0, states);
    }
    int state = unvoiced;
    for (int last = 0; last < perFrame; last++) {
      state = previous[last] > previous[state] ? last : state;
    }
    int[] path = new int[frames];
    for (int frame = frames - 1; frame >= 0; frame--) {
      path[frame] = state;
      state = backPointers[frame * states + state];
    }
    return path;
  }

  private static float jumpCost(float semitones) {
    float cost = COST_PER_SEMITONE * Math.abs(semitones);
    return cost < MAX_JUMP_COST ? cost : MAX_JUMP_COST;
  }
}
