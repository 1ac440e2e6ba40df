package org.earworm.studio.pulse;

import java.util.Comparator;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import java.util.List;
import java.util.stream.IntStream;

/** The bars of a melody that has only its onsets to go by. */
public final class HeardBars {
  private static final Grouping COMMON = new Grouping(4, 2, false);
  private static final Grouping WALTZ = new Grouping(3, 2, false);
  private static final Grouping JIG = new Grouping(2, 3, true);

  /** Most tunes are in four, so another metre must fit this much better. */
  private static final double COMMON_ODDS = 1.2;

  private record Choice(Grouping grouping, int downbeat, double fit) {}

  private HeardBars() {}

  public static List<Bar> of(Melody melody, Timing given) {
    List<Accent> accents = Accent.of(melody);
    double tickSeconds = 30 / given.beatsPerMinute().orElseGet(() -> Tempo.of(melody));
    Ticks ticks =
        given.beatsPerMinute().isPresent()
            ? Ticks.ruled(
                given.startSeconds().orElseGet(() -> Accent.resonance(accents, tickSeconds).phaseSeconds()),
                tickSeconds,
                Math.max(given.startSeconds().orElse(0), melody.note(melody.size() - 1).endSeconds()))
            : Ticks.following(accents, tickSeconds);
    double[] weights = ticks.weights(accents);
    Choice best =
        groupings(given)
            .flatMap(
                grouping ->
                    (given.startSeconds().isPresent() ? IntStream.of(ticks.nearest(given.startSeconds().getAsDouble())) : IntStream.range(0, grouping.ticks()))
                        .mapToObj(downbeat -> new Choice(grouping, downbeat, grouping.fit(weights, downbeat) * (grouping.equals(COMMON) ? COMMON_ODDS : 1))))
            .max(Comparator.comparingDouble(Choice::fit))
            .orElseThrow();
    return best.grouping().bars(best.downbeat(), ticks::secondsAt, melody);
  }

  private static Stream<Grouping> groupings(Timing given) {
    if (given.beatsPerBar().isPresent()) {
      return Stream.of(new Grouping(given.beatsPerBar().getAsInt(), 2, false));
    }
    return given.beatsPerMinute().isPresent() ? Stream.of(COMMON, WALTZ) : Stream.of(COMMON, WALTZ, JIG);
  }
}
