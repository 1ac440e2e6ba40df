package org.earworm.studio.rate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.simd.KernelSelector;

/** A note-by-note comparison of a take with the score of the song that was sung. */
public record ScoreComparison(SongMetadata song, List<NoteAssessment> notes) {
  /** With fewer notes, timing is not judged. */
  private static final int MIN_TIMED_NOTES = 8;

  /** A note this early or late gets half of its points. Set by judgement. */
  private static final double HALF_POINTS_SECONDS = 0.1;

  /**
   * The mean points that give no score and a full one, as onsets are neither random nor heard
   * exactly.
   */
  private static final double WORST_POINTS = 0.4;

  private static final double BEST_POINTS = 0.92;

  private static final int TOLERANCE_CENTS = 40;
  private static final double TOLERANCE_SECONDS = 0.09;

  /** Timing is judged against a line fitted through this many notes on each side. */
  private static final int NEIGHBOURS = 3;

  /**
   * Singers breathe freely, so a timing difference this large from the score starts a new phrase.
   */
  private static final double BREATH_SECONDS = 0.45;

  /**
   * The pitch and timing error of one sung note.
   *
   * @param targetSemitones the written pitch, in the singer's key and octave
   * @param lateSeconds negative if the note came early
   */
  public record NoteAssessment(
      Note sung, Note written, double targetSemitones, double lateSeconds) {
    public long cents() {
      return Math.round(100 * (sung.pitchSemitones() - targetSemitones));
    }

    /** Returns the errors beyond tolerance: "sharp" or "flat", and "early" or "late". */
    public List<String> errors() {
      List<String> errors = new ArrayList<>();
      if (Math.abs(cents()) > TOLERANCE_CENTS) {
        errors.add(cents() > 0 ? "sharp" : "flat");
      }
      if (Math.abs(lateSeconds) > TOLERANCE_SECONDS) {
        errors.add(lateSeconds > 0 ? "late" : "early");
      }
      return errors;
    }
  }

  private record NotePair(Note sung, Note written) {}

  /** Aligns a take with the passage of a song's line that fits it best. */
  public static ScoreComparison of(PitchAndOnsets take, SongMetadata song, Melody line) {
    List<NotePair> pairs = alignNotes(take, line.notes());
    return new ScoreComparison(song, pairs.isEmpty() ? List.of() : assess(pairs));
  }

  /**
   * Returns how well the notes are timed, from 0 to 1; empty if they are too few. Each is judged
   * against its neighbours, so a change of tempo or a breath costs nothing.
   */
  public OptionalDouble timing() {
    double points =
        notes.stream()
            .mapToDouble(
                note -> Math.pow(0.5, Math.pow(note.lateSeconds() / HALF_POINTS_SECONDS, 2)))
            .average()
            .orElse(0);
    return notes.size() < MIN_TIMED_NOTES
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Math.max(0, Math.min(1, (points - WORST_POINTS) / (BEST_POINTS - WORST_POINTS))));
  }

  private static List<NotePair> alignNotes(PitchAndOnsets pitchAndOnsets, List<Note> passage) {
    PackedMelody song = PackedMelody.of(Melody.of(passage));
    SmithWatermanAligner aligner =
        new SmithWatermanAligner(
            RankingQuery.audio(pitchAndOnsets).profile(), KernelSelector.fastest());
    return aligner.trace(song, aligner.scan(List.of(song)).get(0)).spans().stream()
        .map(
            pair -> {
              List<Note> joined = passage.subList(pair.fromNote(), pair.toNote());
              double pitch =
                  Collections.max(joined, Comparator.comparingDouble(Note::durationSeconds))
                      .pitchSemitones();
              return new NotePair(
                  pitchAndOnsets.note(
                      pitchAndOnsets.onsetFrame(pair.fromOnset()),
                      pitchAndOnsets.onsetFrame(pair.toOnset())),
                  new Note(joined.get(0).onsetSeconds(), joined.get(0).durationSeconds(), pitch));
            })
        .toList();
  }

  private static List<NoteAssessment> assess(List<NotePair> pairs) {
    double transposition =
        median(
            pairs.stream()
                .mapToDouble(
                    pair -> pair.sung().pitchSemitones() - pair.written().pitchSemitones()));
    return IntStream.range(0, pairs.size())
        .mapToObj(
            i -> {
              Note sung = pairs.get(i).sung();
              double error =
                  Math.IEEEremainder(
                      sung.pitchSemitones()
                          - pairs.get(i).written().pitchSemitones()
                          - transposition,
                      12);
              return new NoteAssessment(
                  sung,
                  pairs.get(i).written(),
                  sung.pitchSemitones() - error,
                  lateSeconds(pairs, i));
            })
        .toList();
  }

  /**
   * Returns how late a note is, against a line through its neighbours. The line uses the median
   * slope and offset, so that one mistimed note does not make its neighbours look wrong.
   */
  private static double lateSeconds(List<NotePair> pairs, int index) {
    List<NotePair> neighbours =
        new ArrayList<>(
            pairs.subList(
                Math.max(0, index - NEIGHBOURS), Math.min(pairs.size(), index + NEIGHBOURS + 1)));
    NotePair current = neighbours.remove(Math.min(index, NEIGHBOURS));
    if (neighbours.size() < NEIGHBOURS) {
      return 0;
    }
    double slope =
        median(
            neighbours.stream()
                .flatMapToDouble(
                    earlier ->
                        neighbours.stream()
                            .filter(
                                later ->
                                    later.written().onsetSeconds()
                                        > earlier.written().onsetSeconds())
                            .mapToDouble(
                                later ->
                                    (later.sung().onsetSeconds() - earlier.sung().onsetSeconds())
                                        / (later.written().onsetSeconds()
                                            - earlier.written().onsetSeconds()))));
    ToDoubleFunction<NotePair> offset =
        pair -> pair.sung().onsetSeconds() - slope * pair.written().onsetSeconds();
    double[] gaps =
        neighbours.stream()
            .mapToDouble(pair -> offset.applyAsDouble(current) - offset.applyAsDouble(pair))
            .filter(gap -> Math.abs(gap) < BREATH_SECONDS)
            .toArray();
    return gaps.length == 0 ? 0 : median(Arrays.stream(gaps));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
