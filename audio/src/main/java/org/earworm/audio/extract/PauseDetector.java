package org.earworm.audio.extract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.earworm.melody.contour.PitchTrack;

/** Notices when a singer has stopped, by the same rule as the web page's {@code silence.js}. */
public final class PauseDetector {
  private static final double MIN_SUNG_SECONDS = 3;

  /** Longer than a breath or a rest. */
  private static final double PAUSE_SECONDS = 2.5;

  /** Singing stands out from the room by at least this much, or the level tells nothing. */
  private static final double MIN_CONTRAST_DECIBELS = 10;

  /** A click or a knock may fall into the pause. */
  private static final double MAX_SOUNDING_SHARE = 0.05;

  private final List<Double> decibels = new ArrayList<>();
  private final double blockSeconds;

  public PauseDetector(double blockSeconds) {
    this.blockSeconds = blockSeconds;
  }

  public void add(float[] block) {
    double energy = 0;
    for (float sample : block) {
      energy += sample * sample;
    }
    if (block.length > 0) {
      decibels.add(10 * Math.log10(energy / block.length + 1e-9));
    }
  }

  /**
   * Returns whether singing was heard and has ended: by its level, or in noise by its pitch track.
   */
  public boolean hasStopped(List<Float> pitches) {
    return hasFallenSilent()
        || endsInPause(
            pitches.stream().map(pitch -> !pitch.isNaN()).collect(Collectors.toList()),
            PitchTrack.seconds(1));
  }

  private boolean hasFallenSilent() {
    if (decibels.isEmpty()) {
      return false;
    }
    List<Double> sorted = decibels.stream().sorted().collect(Collectors.toList());
    double quiet = sorted.get(sorted.size() / 10);
    double loud = sorted.get(9 * sorted.size() / 10);
    double threshold = Math.max((quiet + loud) / 2, loud - 30);
    return loud - quiet >= MIN_CONTRAST_DECIBELS
        && endsInPause(
            decibels.stream().map(level -> level > threshold).collect(Collectors.toList()),
            blockSeconds);
  }

  private static boolean endsInPause(List<Boolean> isSung, double stepSeconds) {
    List<Boolean> last =
        isSung.subList(
            Math.max(0, isSung.size() - (int) (PAUSE_SECONDS / stepSeconds)), isSung.size());
    return Collections.frequency(isSung, true) * stepSeconds >= MIN_SUNG_SECONDS
        && Collections.frequency(last, true) <= MAX_SOUNDING_SHARE * last.size();
  }
}
