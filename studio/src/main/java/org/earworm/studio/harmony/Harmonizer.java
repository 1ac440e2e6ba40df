package org.earworm.studio.harmony;

import java.util.function.IntFunction;

import java.util.TreeMap;
import java.io.InputStream;
import java.util.Map;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import java.util.Objects;
import java.util.HashMap;
import java.util.ArrayList;
import java.util.stream.IntStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Finds the key and the chords of a melody. It weighs it in all twelve key signatures, with the
 * major and the minor model of each idiom, and keeps the likeliest. Immutable.
 */
public final class Harmonizer {
  /** The models of one kind of music. */
  private record Idiom(Model minor, Model major) {}

  private record Reading(Idiom idiom, Key key, double logLikelihood) {}

  /** Most tunes are in a major key. */
  private static final double MINOR_COST = 1.5;

/** Each idiom learns this much from the songs of all. */
private static final double POOLED_SHARE = 0.05;

  private static final class Fitted {
    static final Harmonizer HARMONIZER = load();
  }

  private final List<Idiom> idioms = new ArrayList<>();

  /** Takes lines of an idiom, {@code major} or {@code minor}, and one of {@link Counts#lines}. */
  public Harmonizer(Stream<String> lines) {
    Map<String, List<Counts>> counts = new TreeMap<>();
    lines.filter(line -> !line.startsWith("#")).map(line -> line.split("\t", -1))
        .forEach(cells -> counts.computeIfAbsent(cells[0], unused -> List.of(new Counts(), new Counts()))
            .get(cells[1].equals("minor") ? 0 : 1).read(cells[2], cells[3], cells[4]));
    IntFunction<Counts> pool = mode -> counts.values().stream().map(modes -> modes.get(mode)).reduce(new Counts(), (sum, each) -> sum.plus(1, each));
counts.values().forEach(modes -> idioms.add(new Idiom(Model.of(modes.get(0).plus(POOLED_SHARE, pool.apply(0))), Model.of(modes.get(1).plus(POOLED_SHARE, pool.apply(1))))));
  }

  /** The one with the counts that {@code bench/run fit-harmony} wrote. */
  public static Harmonizer fitted() {
    return Fitted.HARMONIZER;
  }

  private static Harmonizer load() {
    try (InputStream in = Objects.requireNonNull(Harmonizer.class.getResourceAsStream("counts.tsv"))) {
      return new Harmonizer(new String(in.readAllBytes(), UTF_8).lines());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The chords for some slots. The key comes from the melody alone, so that a chosen chord moves
   * only its neighbours.
   *
   * @throws BadInputException if a chord is fixed at a time that no slot has
   */
  public Harmony harmonize(List<Slot> slots, Taste taste) {
    Reading best =
        idioms.stream()
            .flatMap(idiom -> IntStream.range(0, 24).mapToObj(each -> read(slots, idiom, new Key(each / 2, each % 2 == 1))))
            .max(Comparator.comparingDouble(reading -> reading.logLikelihood() - (reading.key().minor() ? MINOR_COST : 0)))
            .orElseThrow();
    double mood = taste.mood().orElse(best.key().minor() ? 0 : 1);
    Model model = Model.blend(best.idiom().minor(), best.idiom().major(), mood);
    List<Chord> chords = new Trellis(slots, model, best.key().signature(), bySlot(taste.fixed(), slots)).decode();
    return new Harmony(
        new Key(best.key().signature(), mood < 0.5),
        mood,
        IntStream.range(0, slots.size()).mapToObj(i -> new Harmony.Cell(slots.get(i).startSeconds(), slots.get(i).endSeconds(), chords.get(i))).toList());
  }

  private static Reading read(List<Slot> slots, Idiom idiom, Key key) {
    return new Reading(idiom, key, new Trellis(slots, key.minor() ? idiom.minor() : idiom.major(), key.signature(), Map.of()).logLikelihood());
  }

  /** A time that was copied from a result may have been rounded down. */
  private static Map<Integer, Chord> bySlot(Map<Double, Chord> fixed, List<Slot> slots) {
    Map<Integer, Chord> bySlot = new HashMap<>();
    fixed.forEach(
        (seconds, chord) ->
            bySlot.put(
                IntStream.range(0, slots.size()).filter(i -> slots.get(i).holds(seconds + 0.006)).findFirst()
                    .orElseThrow(() -> new BadInputException("The tune has no chord at " + seconds + " seconds.")),
                chord));
    return bySlot;
  }
}
