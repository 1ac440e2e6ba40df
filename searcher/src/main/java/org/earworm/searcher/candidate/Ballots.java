package org.earworm.searcher.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.gram.Alphabet;
import org.earworm.indexer.gram.Gram;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Performance;

/** Spells each kind of query in the kinds of gram that suit it. */
public final class Ballots {
  /** At a million melodies, counting so many takes about half of a search's time. */
  private static final int HEARD_POSTINGS = 6_000_000;

  /** What is typed is nearly exact, so its rarest grams are enough. */
  private static final int WRITTEN_POSTINGS = 2_000_000;

  /** The likelihood of each wrong letter of Parsons code, beside a right one. */
  private static final double WRONG_LETTER = 0.02;

  /** The same for a step between notes without octaves that goes the long way round. */
  private static final double LONG_WAY = 0.3;

  private static final Comparator<Vote> BEST_FIRST =
      Comparator.comparingDouble((Vote vote) -> -vote.worth())
          .thenComparingInt(Vote::place)
          .thenComparing(Vote::gram);

  private Ballots() {}

  public static Ballot ofHeard(Performance performance, Doubt doubt) {
    Lattice lattice = Lattice.of(performance, doubt);
    return ballot(pitched(kind -> lattice, doubt), doubt, HEARD_POSTINGS);
  }

  public static Ballot ofNotes(Melody melody) {
    return written(pitched(kind -> Lattice.of(melody, kind), Doubt.WRITTEN));
  }

  private static List<Vote> pitched(Function<Gram, Lattice> lattice, Doubt doubt) {
    return Stream.of(Gram.STEPS, Gram.INTERVALS)
        .parallel()
        .map(
            kind ->
                Speller.votes(
                    kind,
                    lattice.apply(kind),
                    kind == Gram.STEPS ? doubt::steps : doubt::intervals))
        .flatMap(List::stream)
        .toList();
  }

  public static Ballot ofPitches(Melody melody) {
    return written(melody, Gram.INTERVALS, Doubt.WRITTEN::intervals);
  }

  /** Notes without octaves: each step may go up or down. */
  public static Ballot ofPitchClasses(Melody melody) {
    return written(
        melody,
        Gram.INTERVALS,
        (from, to, owed) -> {
          if (Double.isNaN(to.semitones())) {
            return Guess.anyOf(Gram.INTERVALS);
          }
          int up = Math.floorMod(Math.round(to.semitones() - from.semitones()), 12);
          return IntStream.of(up + 12, up, up - 12)
              .filter(interval -> Math.abs(interval) <= 12)
              .mapToObj(
                  interval ->
                      new Guess(
                          Alphabet.interval(interval), Math.abs(interval) <= 7 ? 1 : LONG_WAY, 0))
              .toList();
        });
  }

  public static Ballot ofRhythm(Melody taps) {
    return written(taps, Gram.RHYTHM, (from, to, owed) -> Doubt.WRITTEN.ratios(from, to));
  }

  public static Ballot ofContour(List<Direction> steps) {
    return written(
        Speller.votes(
            Gram.CONTOUR,
            Lattice.blank(steps.size() + 1, Gram.CONTOUR),
            (from, to, owed) ->
                letters(
                    from.next() <= steps.size() ? steps.get(from.next() - 1) : Direction.UNSURE)));
  }

  private static List<Guess> letters(Direction typed) {
    return Gram.CONTOUR
        .symbols()
        .chars()
        .mapToObj(
            letter -> new Guess((char) letter, letter == typed.letter() ? 1 : WRONG_LETTER, 0))
        .toList();
  }

  private static Ballot written(Melody melody, Gram kind, Speller.Guesser guesser) {
    return written(Speller.votes(kind, Lattice.of(melody, kind), guesser));
  }

  private static Ballot written(List<Vote> votes) {
    return ballot(votes, Doubt.WRITTEN, WRITTEN_POSTINGS);
  }

  private static Ballot ballot(List<Vote> votes, Doubt doubt, int postings) {
    return new Ballot(
        votes.stream().sorted(BEST_FIRST).toList(), doubt.of(Doubt.Size.START_SHARE), postings);
  }
}
