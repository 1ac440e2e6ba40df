package org.earworm.audio.pitch;

import java.util.Arrays;
import org.earworm.audio.Instrument;
import org.earworm.audio.network.Network;
import org.earworm.audio.spectrum.Blocks;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.melody.contour.PitchTrack;

/**
 * Follows the pitch of a recording. A network gives each candidate its log-odds against silence,
 * and a Viterbi pass picks one a frame. That pass charges for jumps, which smooths the track and
 * repairs brief slips into the wrong octave.
 */
public final class PitchTracker {
  // Path costs, in the network's log-odds. Set by eye on plots of real hums.
  private static final float COST_PER_SEMITONE = 0.9f;
  private static final float MAX_JUMP_COST = 7;
  private static final float VOICING_CHANGE_COST = 3.5f;

  private static final int CANDIDATES = PitchCandidates.PER_FRAME;
  private static final int UNVOICED = CANDIDATES;
  private static final int STATES = CANDIDATES + 1;
  private static final float IMPOSSIBLE = -1e4f;

  private final Network network;

  public PitchTracker(Network network) {
    this.network = network;
  }

  /** A pitch track, and for each frame the probability of what was chosen being a true pitch. */
  @SuppressWarnings("ArrayRecordComponent") // Handed straight on to a hot loop; never compared.
  public record Result(PitchTrack track, float[] voicing) {}

  public Result track(Spectrogram spectrogram, Instrument hint) {
    int frames = spectrogram.frames();
    float[] semitones = new float[frames * CANDIDATES];
    float[] logOdds = new float[frames * CANDIDATES];
    Blocks.inParallel(
        frames,
        Network.BATCH / CANDIDATES,
        (from, to) -> {
          var candidates = new PitchCandidates(spectrogram, from, to);
          float[] scores = network.apply(candidates.features());
          for (int i = 0; i < scores.length; i++) {
            float pitch = candidates.semitones()[i];
            semitones[from * CANDIDATES + i] = pitch;
            logOdds[from * CANDIDATES + i] = isInRange(pitch, hint) ? scores[i] : IMPOSSIBLE;
          }
        });
    int[] path = viterbi(semitones, logOdds);
    float[] pitches = new float[frames];
    float[] voicing = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      boolean voiced = path[frame] != UNVOICED;
      int chosen = frame * CANDIDATES + path[frame];
      pitches[frame] = voiced ? semitones[chosen] : Float.NaN;
      voicing[frame] = voiced ? (float) (1 / (1 + Math.exp(-logOdds[chosen] / 2))) : 0;
    }
    return new Result(new PitchTrack(pitches), voicing);
  }

  private static boolean isInRange(float semitones, Instrument hint) {
    return switch (hint) {
      case VOICE -> semitones <= 88;
      case WHISTLE -> semitones >= 66;
      case GUITAR -> semitones <= 96;
      case ANY, PIANO, WIND, BOWED -> !Float.isNaN(semitones);
    };
  }

  private static int[] viterbi(float[] semitones, float[] logOdds) {
    int frames = semitones.length / CANDIDATES;
    byte[] cameFrom = new byte[frames * STATES];
    double[] previous = new double[STATES];
    Arrays.fill(previous, 0, UNVOICED, Double.NEGATIVE_INFINITY);
    double[] current = new double[STATES];
    for (int frame = 0; frame < frames; frame++) {
      int here = frame * CANDIDATES;
      int before = Math.max(0, here - CANDIDATES);
      for (int state = 0; state < STATES; state++) {
        int origin = UNVOICED;
        double best = previous[UNVOICED] - (state == UNVOICED ? 0 : VOICING_CHANGE_COST);
        for (int from = 0; from < CANDIDATES; from++) {
          float cost =
              state == UNVOICED
                  ? VOICING_CHANGE_COST
                  : jumpCost(semitones[here + state] - semitones[before + from]);
          if (previous[from] - cost > best) {
            best = previous[from] - cost;
            origin = from;
          }
        }
        current[state] = best + (state == UNVOICED ? 0 : logOdds[here + state]);
        cameFrom[frame * STATES + state] = (byte) origin;
      }
      System.arraycopy(current, 0, previous, 0, STATES);
    }
    int state = UNVOICED;
    for (int last = 0; last < CANDIDATES; last++) {
      state = previous[last] > previous[state] ? last : state;
    }
    int[] path = new int[frames];
    for (int frame = frames - 1; frame >= 0; frame--) {
      path[frame] = state;
      state = cameFrom[frame * STATES + state];
    }
    return path;
  }

  private static float jumpCost(float semitones) {
    float cost = COST_PER_SEMITONE * Math.abs(semitones);
    return cost < MAX_JUMP_COST ? cost : MAX_JUMP_COST;
  }
}
