package org.earworm.studio.harmony;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was counted in the songs of one idiom and mode. Chords and notes are all moved to the key
 * signature of C, so that the major and the minor tables can be blended (Simon, Morris and Basu,
 * 2008).
 */
public final class Counts {
  static final int CHORDS = Chord.ALL.size();

  /** Each table, with a row for each chord. */
  public enum Table {
    /** Which chord follows over a bar line. */
    ACROSS(CHORDS),
    /** Which follows in the middle of a bar. */
    WITHIN(CHORDS),
    /** How long each pitch class sounds over it. */
    NOTES(12),
    /** Which pitch class it opens with. */
    OPENINGS(12),
    /** Which rhythm is sung over it. This tells the idioms apart. */
    RHYTHMS(Slot.RHYTHMS),
    /** Which pitch class a tune ends on over it. */
    CLOSINGS(12),
    /** Where in a phrase it stands. */
    PLACES(Slot.PLACES),
    /** How often it starts a song, and ends one. */
    ENDS(2);

    private final int columns;

    Table(int columns) {
      this.columns = columns;
    }
  }

  private final Map<Table, double[][]> tables = new EnumMap<>(Table.class);

  public Counts() {
    Stream.of(Table.values())
        .forEach(table -> tables.put(table, new double[CHORDS][table.columns]));
  }

  double[][] of(Table table) {
    return Objects.requireNonNull(tables.get(table));
  }

  /** Counts a song, whose slots have these chords where any is written. */
  public void add(List<Slot> slots, List<Optional<Chord>> chords, Key key) {
    int[] numbers =
        chords.stream()
            .mapToInt(each -> each.map(chord -> chord.plus(-key.signature()).number()).orElse(-1))
            .toArray();
    int[] known = IntStream.range(0, numbers.length).filter(i -> numbers[i] >= 0).toArray();
    for (int i : known) {
      Slot slot = slots.get(i);
      for (int pitch = 0; pitch < 12; pitch++) {
        of(Table.NOTES)[numbers[i]][pitch] += slot.shares()[(pitch + key.signature()) % 12];
        of(Table.OPENINGS)[numbers[i]][pitch] += slot.opening()[(pitch + key.signature()) % 12];
        of(Table.CLOSINGS)[numbers[i]][pitch] += slot.closing()[(pitch + key.signature()) % 12];
      }
      of(Table.PLACES)[numbers[i]][slot.place()]++;
      of(Table.RHYTHMS)[numbers[i]][slot.rhythm()]++;
      if (i > 0 && numbers[i - 1] >= 0) {
        of(slot.startsBar() ? Table.ACROSS : Table.WITHIN)[numbers[i - 1]][numbers[i]]++;
      }
      of(Table.ENDS)[numbers[i]][0] += i == known[0] ? 1 : 0;
      of(Table.ENDS)[numbers[i]][1] += i == known[known.length - 1] ? 1 : 0;
    }
  }

  /** A line for each row that has anything: a table, a chord, and whole counts. */
  public Stream<String> lines() {
    Key home = new Key(0, false);
    return Stream.of(Table.values())
        .flatMap(
            table ->
                Chord.ALL.stream()
                    .filter(
                        chord ->
                            Arrays.stream(of(table)[chord.number()])
                                .anyMatch(count -> count >= 0.5))
                    .map(
                        chord ->
                            table
                                + "\t"
                                + home.label(chord)
                                + "\t"
                                + Arrays.stream(of(table)[chord.number()])
                                    .mapToObj(count -> String.valueOf(Math.round(count)))
                                    .collect(Collectors.joining(" "))));
  }

  /** Takes the cells of one of {@link #lines}. */
  void read(String table, String chord, String counts) {
    of(Table.valueOf(table))[Chord.parse(chord).number()] =
        Stream.of(counts.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** These counts, with a share of some others. */
  Counts plus(double share, Counts others) {
    Counts sum = new Counts();
    for (Table table : Table.values()) {
      for (int chord = 0; chord < CHORDS; chord++) {
        double[] ours = of(table)[chord];
        double[] theirs = others.of(table)[chord];
        Arrays.setAll(sum.of(table)[chord], column -> ours[column] + share * theirs[column]);
      }
    }
    return sum;
  }
}
