package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.indexer.gram.Alphabet;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.align.Probe;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.Step;

/** Spells each kind of query in the kinds of gram that suit it. */
public final class Spellings {
  private static final List<Gram> PITCHED = List.of(Gram.STEPS, Gram.MOVES, Gram.INTERVALS);

  /** A hum is cut into notes once for each of these, at the onsets that are at least so likely. */
  private static final List<Double> ONSET_PROBABILITIES = List.of(0.15, 0.35, 0.55, 0.75);

  // These mirror the alignment's leaning towards a song's start.
  private static final float HEARD_START_VOTES = 3;
  private static final float WRITTEN_START_VOTES = 0.2f;

  private Spellings() {}

  public static List<Spelling> ofHeard(Performance performance) {
    List<Melody> versions = ONSET_PROBABILITIES.stream().map(performance::melody).toList();
    Melody likeliest = performance.melody();
    return PITCHED.parallelStream().map(kind -> heard(kind, likeliest, versions)).toList();
  }

  private static Spelling heard(Gram kind, Melody likeliest, List<Melody> versions) {
    double[] places =
        kind.notes(likeliest).notes().stream().mapToDouble(Note::onsetSeconds).toArray();
    Spelling spelling = new Spelling(kind, HEARD_START_VOTES);
    for (Melody version : versions) {
      Melody notes = kind.notes(version);
      spelling.add(
          steps(kind, notes, Doubt.HEARD),
          step -> lastUpTo(places, notes.note(step).onsetSeconds()),
          1.0 / versions.size());
    }
    return spelling;
  }

  private static int lastUpTo(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  public static List<Spelling> ofNotes(Melody melody) {
    return PITCHED.stream()
        .map(kind -> written(kind, steps(kind, kind.notes(melody), Doubt.WRITTEN)))
        .toList();
  }

  public static List<Spelling> ofPitches(Melody melody) {
    return Stream.of(Gram.STEPS, Gram.INTERVALS)
        .map(
            kind ->
                written(
                    kind,
                    Step.of(melody).stream()
                        .map(step -> Doubt.WRITTEN.readingsInAnyRhythm(kind, step.semitones()))
                        .toList()))
        .toList();
  }

  /** Notes without octaves: each step may go the short way round, or less often the long way. */
  public static List<Spelling> ofPitchClasses(Melody melody) {
    List<List<Reading>> steps = new ArrayList<>();
    for (Step step : Step.of(melody)) {
      int up = Math.floorMod(Math.round(step.semitones()), 12);
      steps.add(
          Stream.of(up, up - 12)
              .map(
                  interval ->
                      new Reading(
                          String.valueOf(Alphabet.interval(interval)),
                          Math.abs(interval) <= 7 ? 0.8 : 0.1))
              .toList());
    }
    return List.of(written(Gram.INTERVALS, steps));
  }

  public static List<Spelling> ofRhythm(Melody taps) {
    List<Reading> any = Doubt.WRITTEN.readingsInAnyRhythm(Gram.RHYTHM, 0);
    return List.of(
        written(Gram.RHYTHM, padded(Gram.RHYTHM, steps(Gram.RHYTHM, taps, Doubt.WRITTEN), any)));
  }

  public static List<Spelling> ofContour(List<Direction> directions) {
    List<List<Reading>> steps = directions.stream().map(Spellings::letters).toList();
    return List.of(written(Gram.CONTOUR, padded(Gram.CONTOUR, steps, letters(Direction.UNSURE))));
  }

  private static List<Reading> letters(Direction direction) {
    List<Direction> meant =
        direction == Direction.UNSURE
            ? List.of(Direction.UP, Direction.DOWN, Direction.REPEAT)
            : List.of(direction);
    return meant.stream()
        .map(each -> new Reading(String.valueOf(each.letter()), 1.0 / meant.size()))
        .toList();
  }

  /** The readings of each step. Nothing says how long the last note would have been. */
  private static List<List<Reading>> steps(Gram kind, Melody notes, Doubt doubt) {
    List<Step> steps = Step.of(notes);
    List<List<Reading>> readings = new ArrayList<>();
    for (int i = 0; i < Math.min(steps.size(), Probe.MAX_ROWS); i++) {
      Step step = steps.get(i);
      readings.add(
          i + 1 < steps.size()
              ? doubt.readings(kind, step)
              : doubt.readingsInAnyRhythm(kind, step.semitones()));
    }
    return readings;
  }

  /** A query shorter than a gram is followed by steps that could be anything. */
  private static List<List<Reading>> padded(
      Gram kind, List<List<Reading>> steps, List<Reading> any) {
    List<List<Reading>> padded = new ArrayList<>(steps);
    padded.addAll(Collections.nCopies(Math.max(0, kind.length() - steps.size()), any));
    return padded;
  }

  private static Spelling written(Gram kind, List<List<Reading>> steps) {
    Spelling spelling = new Spelling(kind, WRITTEN_START_VOTES);
    spelling.add(steps, step -> step, 1);
    return spelling;
  }
}
