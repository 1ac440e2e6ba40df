package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.files.FileErrors;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.Deadline;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.cascade.VersionGroup;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.evaluation.ExpectedSongs;
import org.earworm.searcher.evaluation.QueryList;

/**
 * Measures a searcher's accuracy and latency on a list of queries whose correct songs are known.
 */
public final class Evaluation {
  /**
   * The result of one query.
   *
   * @param query the query's file
   * @param rank the rank of the correct song or one of its versions, starting at 1; empty if the
   *     song was not among the candidates, or ranked thousands of places down
   * @param candidate whether the correct song was among the candidates that were aligned
   * @param cutShort whether the search ran out of time
   * @param millis the time from opening the file until the ranking was ready; empty if the query
   *     was unusable
   * @param problem a one-line error if the query was unusable or its song could not be identified
   *     in the index
   */
  public record Outcome(
      Path query,
      OptionalInt rank,
      boolean candidate,
      boolean cutShort,
      OptionalDouble millis,
      Optional<String> problem) {}

  private final List<Outcome> outcomes;

  Evaluation(List<Outcome> outcomes) {
    this.outcomes = List.copyOf(outcomes);
  }

  /**
   * Runs each query of a list in turn. An unusable query counts as a miss.
   *
   * @param list a delimited text file with the columns {@code query}, a file's path relative to the
   *     list, and {@code source}, the correct song's {@link Match#source}. If several songs share a
   *     source, as in an ABC book, append the tune's number ({@code book.abc#3}), give the song's
   *     id instead, or add a {@code title} column.
   * @param candidates how many melodies each search aligns, such as {@link
   *     MelodySearcher#defaultCandidates}
   * @throws BadInputException if the list is malformed
   */
  public static Evaluation run(MelodySearcher searcher, Path list, int candidates)
      throws IOException {
    return run(searcher, list, candidates, MelodySearcher.NO_LIMIT);
  }

  /** Like {@link #run(MelodySearcher, Path, int)}, but with a time limit for each search. */
  public static Evaluation run(
      MelodySearcher searcher, Path list, int candidates, Duration timeLimit) throws IOException {
    ExpectedSongs expected = new ExpectedSongs(searcher.engine);
    return new Evaluation(
        QueryList.read(list).stream()
            .map(row -> run(searcher, row, expected, candidates, timeLimit))
            .toList());
  }

  private static Outcome run(
      MelodySearcher searcher,
      QueryList.QueryListRow row,
      ExpectedSongs expected,
      int candidates,
      Duration timeLimit) {
    Set<Long> correctIds = new HashSet<>();
    Optional<String> problem = Optional.empty();
    try {
      correctIds.addAll(expected.of(row));
    } catch (BadInputException | IOException e) {
      // The query still runs, so that its time counts.
      problem = Optional.of(FileErrors.explain(e));
    }
    Predicate<IndexedMelody> isCorrect = line -> correctIds.contains(line.song());
    AtomicBoolean aligned = new AtomicBoolean();
    try {
      long start = System.nanoTime();
      SearchQuery query = Query.file(row.query(), Instrument.ANY).query;
      Deadline deadline = new Deadline(timeLimit);
      Iterator<VersionGroup<StoredSong>> groups =
          searcher
              .engine
              .rank(
                  query,
                  new SearchOptions(1, OptionalInt.of(candidates), timeLimit),
                  deadline,
                  lines -> aligned.compareAndSet(false, lines.stream().anyMatch(isCorrect)))
              .groups()
              .iterator();
      // Asking for the first group loads the leading songs, which is part of a search's time.
      boolean found = groups.hasNext() && aligned.get();
      double millis = (System.nanoTime() - start) / 1e6;
      OptionalInt rank = found ? rankOf(isCorrect, groups) : OptionalInt.empty();
      return new Outcome(
          row.query(),
          rank,
          aligned.get(),
          deadline.wasCutShort(),
          OptionalDouble.of(millis),
          problem);
    } catch (BadInputException | IOException e) {
      return new Outcome(
          row.query(),
          OptionalInt.empty(),
          false,
          false,
          OptionalDouble.empty(),
          Optional.of(FileErrors.explain(e)));
    }
  }

  private static OptionalInt rankOf(
      Predicate<IndexedMelody> isCorrect, Iterator<VersionGroup<StoredSong>> groups) {
    for (int rank = 1; groups.hasNext(); rank++) {
      if (groups.next().all().anyMatch(version -> isCorrect.test(version.hit().line()))) {
        return OptionalInt.of(rank);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the outcome of each query, in the list's order. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** Returns the mean reciprocal rank (MRR) over all queries. A miss counts as zero. */
  public double meanReciprocalRank() {
    return ranks().mapToDouble(rank -> 1.0 / rank).sum() / outcomes.size();
  }

  /** Returns the fraction of queries whose correct song ranked in the top {@code count}. */
  public double top(int count) {
    return ranks().filter(rank -> rank <= count).count() / (double) outcomes.size();
  }

  /** Returns the fraction of queries whose correct song was among the candidates. */
  public double candidateRecall() {
    return outcomes.stream().filter(Outcome::candidate).count() / (double) outcomes.size();
  }

  /**
   * Returns a latency percentile in milliseconds, by the nearest-rank method, or zero if no search
   * ran.
   *
   * @param share the percentile as a fraction above 0 and at most 1, such as 0.95
   */
  public double millisAt(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("share must be above 0 and at most 1, not " + share);
    }
    double[] sorted =
        outcomes.stream().flatMapToDouble(outcome -> outcome.millis().stream()).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(share * sorted.length) - 1];
  }

  private IntStream ranks() {
    return outcomes.stream().flatMapToInt(outcome -> outcome.rank().stream());
  }
}
