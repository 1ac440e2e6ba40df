package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.Table;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.rank.Versions;

/** How well a searcher does on a list of queries whose songs are known. */
public final class Evaluation {
  /**
   * How one query fared.
   *
   * @param rank of its song or a version of it, from 1; empty if the song was not among the
   *     candidates
   * @param millis from opening the file to the ranking; empty if the query could not be made
   * @param problem why the query could not find its song at all, in one line
   */
  public record Outcome(
      Path query, OptionalInt rank, OptionalDouble millis, Optional<String> problem) {}

  private final List<Outcome> outcomes;

  Evaluation(List<Outcome> outcomes) {
    this.outcomes = List.copyOf(outcomes);
  }

  /**
   * Runs each query of a list in turn. One that cannot be used counts as a miss.
   *
   * @param list a table with the columns {@code query}, a file relative to the list, and {@code
   *     source}, as in {@link Match#source}
   * @throws BadInputException if the list is malformed
   */
  public static Evaluation run(MelodySearcher searcher, Path list, int candidates)
      throws IOException {
    List<QueryList.Row> rows = QueryList.read(list);
    SongIndex index = searcher.index();
    List<String> sources =
        IntStream.range(0, index.lineCount())
            .mapToObj(line -> Table.path(index.song(line).source()))
            .toList();
    return new Evaluation(
        rows.stream().map(row -> run(searcher, row, candidates, sources)).toList());
  }

  private static Outcome run(
      MelodySearcher searcher, QueryList.Row row, int candidates, List<String> sources) {
    try {
      long start = System.nanoTime();
      Iterator<Versions.Row> songs =
          searcher.rank(Query.file(row.query(), Instrument.ANY), candidates).iterator();
      double millis = (System.nanoTime() - start) / 1e6;
      OptionalInt rank = OptionalInt.empty();
      for (int place = 1; rank.isEmpty() && songs.hasNext(); place++) {
        if (songs.next().all().anyMatch(hit -> sources.get(hit.line()).equals(row.source()))) {
          rank = OptionalInt.of(place);
        }
      }
      Optional<String> absent =
          sources.contains(row.source())
              ? Optional.empty()
              : Optional.of("No song in the index has the source " + row.source() + ".");
      return new Outcome(row.query(), rank, OptionalDouble.of(millis), absent);
    } catch (BadInputException | IOException e) {
      return new Outcome(
          row.query(),
          OptionalInt.empty(),
          OptionalDouble.empty(),
          Optional.of(FileErrors.explain(e)));
    }
  }

  /** In the list's order. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The mean of one over the rank, with zero for a miss. */
  public double meanReciprocalRank() {
    return ranks().mapToDouble(rank -> 1.0 / rank).sum() / outcomes.size();
  }

  /** The share of queries whose song came within the best {@code count}. */
  public double top(int count) {
    return ranks().filter(rank -> rank <= count).count() / (double) outcomes.size();
  }

  /** The share of queries whose song was among the candidates. */
  public double candidateRecall() {
    return top(Integer.MAX_VALUE);
  }

  /** The time within which this share of the searches ended (nearest rank); zero if none ran. */
  public double millisAt(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("share must be above 0 and at most 1, not " + share);
    }
    double[] sorted =
        outcomes.stream().flatMapToDouble(each -> each.millis().stream()).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(share * sorted.length) - 1];
  }

  private IntStream ranks() {
    return outcomes.stream().flatMapToInt(outcome -> outcome.rank().stream());
  }
}
