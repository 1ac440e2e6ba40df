package org.earworm.studio;

import org.earworm.studio.pulse.Timing;
import java.util.List;
import org.earworm.studio.harmony.Taste;
import org.earworm.studio.harmony.Harmonizer;
import org.earworm.studio.pulse.Bar;
import org.earworm.studio.harmony.Slot;
import org.earworm.studio.harmony.Harmony;

/** A take with its bars and its chords. */
public record Song(Take take, List<Bar> bars, Harmony harmony) {
  /**
   * Finds them.
   *
   * @throws BadInputException if what is given does not fit the take
   */
  public static Song of(Take take, Timing timing, Taste taste) {
    List<Bar> bars = take.bars(timing);
    return new Song(take, bars, Harmonizer.fitted().harmonize(Slot.of(bars, take.tunedNotes()), taste));
  }

  /** The mean over its bars. */
  public double beatsPerMinute() {
    return 60 * bars.stream().mapToInt(Bar::beats).sum() / (bars.get(bars.size() - 1).endSeconds() - bars.get(0).startSeconds());
  }

  /** That of its middle bar, such as {@code 3/4}. */
  public String metre() {
    Bar bar = bars.get(bars.size() / 2);
    return bar.compound() ? 3 * bar.beats() + "/8" : bar.beats() + "/4";
  }
}
