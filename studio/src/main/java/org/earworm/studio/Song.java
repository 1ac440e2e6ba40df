package org.earworm.studio;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Note;
import org.earworm.studio.harmony.Harmonizer;
import org.earworm.studio.harmony.Harmony;
import org.earworm.studio.harmony.Slot;
import org.earworm.studio.harmony.Taste;
import org.earworm.studio.pulse.Bar;
import org.earworm.studio.pulse.Barring;
import org.earworm.studio.pulse.Timing;

/** A take with its bars and its chords. */
public record Song(Take take, List<Bar> bars, Harmony harmony) {
  /** What accents count for in each bar, against the logarithm of the chords' likelihood. */
  private static final double ACCENT_WEIGHT = 0.8;

  /**
   * Finds them.
   *
   * @throws BadInputException if what is given does not fit the take
   */
  public static Song of(Take take, Timing timing, Taste taste) {
    return of(take, timing, taste, Harmonizer.fitted());
  }

  /** The same by another harmonizer. Of the ways to bar it, that with the likeliest chords wins. */
  public static Song of(Take take, Timing timing, Taste taste, Harmonizer harmonizer) {
    List<Note> notes = take.tunedNotes();
    List<Barring> ways = take.barrings(timing);
    Harmonizer.Reading reading = harmonizer.read(Slot.of(ways.get(0).bars(), notes));
    List<Bar> bars =
        ways.stream()
            .max(
                Comparator.comparingDouble(
                    way ->
                        reading.logLikelihood(Slot.of(way.bars(), notes))
                            + ACCENT_WEIGHT * ways.get(0).bars().size() * way.fit()))
            .orElseThrow()
            .bars();
    return new Song(take, bars, reading.harmonize(Slot.of(bars, notes), taste));
  }

  /** That of its median beat. */
  public double beatsPerMinute() {
    double[] lengths =
        bars.stream()
            .flatMapToDouble(
                bar ->
                    IntStream.range(0, bar.beats())
                        .mapToDouble(beat -> bar.seconds(beat + 1) - bar.seconds(beat)))
            .sorted()
            .toArray();
    return 60 / lengths[lengths.length / 2];
  }

  /** That of its median bar, such as {@code 3/4}. */
  public String metre() {
    Bar bar =
        bars.stream().sorted(Comparator.comparingInt(Bar::beats)).toList().get(bars.size() / 2);
    return bar.compound() ? 3 * bar.beats() + "/8" : bar.beats() + "/4";
  }
}
