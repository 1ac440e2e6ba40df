package org.earworm.studio;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;
import org.earworm.studio.harmony.Chord;
import org.earworm.studio.harmony.ChordSlot;
import org.earworm.studio.harmony.Harmonizer;
import org.earworm.studio.harmony.Harmony;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.rhythm.Bar;
import org.earworm.studio.rhythm.BarHypothesis;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;

/**
 * A take with its bars and its chords.
 *
 * @param song the song whose score they are taken from, if the take was recognised
 */
public record HarmonizedTake(
    Take take, List<Bar> bars, Harmony harmony, Optional<SongMetadata> song) {
  /** The weight per bar of the accent fit, relative to the chord log-likelihood. */
  private static final double ACCENT_WEIGHT = 0.8;

  /**
   * Estimates the bars and chords of a take with the bundled chord models.
   *
   * @throws BadInputException if the options do not fit the take
   */
  public static HarmonizedTake of(Take take, TimingOptions timing, HarmonyOptions harmonyOptions) {
    return of(take, timing, harmonyOptions, Harmonizer.bundled());
  }

  /**
   * Like {@link #of(Take, TimingOptions, HarmonyOptions)}, but with the given harmonizer. Picks the
   * bar hypothesis with the best sum of chord log-likelihood and accent fit.
   */
  public static HarmonizedTake of(
      Take take, TimingOptions timing, HarmonyOptions harmonyOptions, Harmonizer harmonizer) {
    List<Note> notes = take.tunedNotes();
    List<BarHypothesis> hypotheses = take.barHypotheses(timing);
    Harmonizer.KeyHypothesis keyHypothesis =
        harmonizer.estimateKey(ChordSlot.of(hypotheses.get(0).bars(), notes));
    List<Bar> bars =
        hypotheses.stream()
            .max(
                Comparator.comparingDouble(
                    hypothesis ->
                        keyHypothesis.logLikelihood(ChordSlot.of(hypothesis.bars(), notes))
                            + ACCENT_WEIGHT * hypotheses.get(0).bars().size() * hypothesis.fit()))
            .orElseThrow()
            .bars();
    return new HarmonizedTake(
        take,
        bars,
        keyHypothesis.harmonize(ChordSlot.of(bars, notes), harmonyOptions),
        Optional.empty());
  }

  /**
   * Like {@link #of(Take, TimingOptions, HarmonyOptions)}, but takes the metre, the bar lines and
   * any written chords from the take's song. The user's options come first.
   */
  public static HarmonizedTake of(
      Take take,
      TimingOptions timing,
      HarmonyOptions options,
      Optional<RecognisedSong> recognised) {
    if (recognised.isEmpty()) {
      return of(take, timing, options);
    }
    RecognisedSong song = recognised.get();
    Bar typical = song.typicalBar();
    boolean hasItsMetre = timing.beatsPerBar().orElse(typical.beats()) == typical.beats();
    List<Bar> bars =
        timing.beatsPerMinute().isEmpty()
                && hasItsMetre
                && (song.coversTake() || typical.compound())
            ? song.bars()
            : of(
                    take,
                    new TimingOptions(
                        timing.beatsPerMinute(),
                        OptionalInt.of(timing.beatsPerBar().orElse(typical.beats() == 3 ? 3 : 4)),
                        timing.startSeconds()),
                    HarmonyOptions.NONE)
                .bars();
    List<ChordSlot> slots = ChordSlot.of(bars, take.tunedNotes());
    Map<Double, Chord> fixed = new LinkedHashMap<>();
    if (song.coversTake() && options.mood().isEmpty()) {
      for (ChordSlot slot : slots) {
        double early = (2 * slot.startSeconds() + slot.endSeconds()) / 3;
        Optional.ofNullable(song.chords().floorEntry(early))
            .ifPresent(chord -> fixed.put(early, chord.getValue()));
      }
    }
    // A later entry for the same slot replaces an earlier one.
    options.fixed().keySet().forEach(fixed::remove);
    fixed.putAll(options.fixed());
    Harmony harmony =
        Harmonizer.bundled()
            .estimateKey(slots)
            .harmonize(slots, new HarmonyOptions(options.mood(), fixed));
    return new HarmonizedTake(take, bars, harmony, Optional.of(song.comparison().song()));
  }

  /** Returns the tempo of the median beat. */
  public double beatsPerMinute() {
    double[] beatLengthsSeconds =
        bars.stream()
            .flatMapToDouble(
                bar ->
                    IntStream.range(0, bar.beats())
                        .mapToDouble(beat -> bar.seconds(beat + 1) - bar.seconds(beat)))
            .sorted()
            .toArray();
    return 60 / beatLengthsSeconds[beatLengthsSeconds.length / 2];
  }

  /** Returns the time signature of the median bar, such as {@code 3/4}. */
  public String metre() {
    Bar bar =
        bars.stream().sorted(Comparator.comparingInt(Bar::beats)).toList().get(bars.size() / 2);
    return bar.metre().label();
  }
}
