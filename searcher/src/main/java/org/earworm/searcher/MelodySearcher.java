package org.earworm.searcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.align.Alignment;
import org.earworm.searcher.candidate.GramVotes;
import org.earworm.searcher.rank.Clue;
import org.earworm.searcher.rank.Confidence;
import org.earworm.searcher.rank.Field;
import org.earworm.searcher.rank.Hit;
import org.earworm.searcher.rank.Ranker;
import org.earworm.searcher.rank.Versions;

/**
 * Finds songs by their tune, their words, or both. One searcher serves any number of threads, and
 * sees its index as it was when opened.
 *
 * <pre>{@code
 * try (var searcher = MelodySearcher.open(indexDir)) {
 *   List<Match> matches = searcher.search(Query.parsons("*RURURD"), 10);
 * }
 * }</pre>
 */
public final class MelodySearcher implements Closeable {
  /** As a number of candidates: align every song, and skip the n-gram stage. */
  public static final int EXHAUSTIVE = Integer.MAX_VALUE;

  private static final int DEFAULT_CANDIDATES = 3000;

  private final SongIndex index;
  private final GramVotes grams;
  private final Ranker ranker;

  private MelodySearcher(SongIndex index) {
    this.index = index;
    grams = new GramVotes(index);
    ranker = new Ranker(index);
  }

  /**
   * Opens the index in a folder.
   *
   * @throws BadInputException if there is none, or it is damaged or from a later release
   */
  public static MelodySearcher open(Path indexFolder) throws IOException {
    return new MelodySearcher(SongIndex.open(indexFolder));
  }

  /** How many melodies a search aligns unless it is told otherwise. */
  public static int defaultCandidates() {
    return DEFAULT_CANDIDATES;
  }

  /** The best {@code top} songs, best first. There are none if no song has a query's words. */
  public List<Match> search(Query query, int top) {
    return search(query, top, Math.max(top, DEFAULT_CANDIDATES));
  }

  /**
   * The best {@code top} songs, best first.
   *
   * @param candidates how many melodies to align; more are slower, and lose fewer right songs
   */
  public List<Match> search(Query query, int top, int candidates) {
    requirePositive("top", top);
    List<Versions.Row> rows = rank(query, candidates).limit(Math.max(top, Field.LEADERS)).toList();
    List<Hit> leaders = rows.stream().map(Versions.Row::best).toList();
    DoubleUnaryOperator confidence =
        query
            .clue()
            .map(clue -> Confidence.among(clue, leaders))
            .orElseGet(
                () -> Confidence.byText(leaders, query.words().orElseThrow().chancePoints()));
    return rows.stream()
        .limit(top)
        .map(row -> describe(query, row, confidence.applyAsDouble(row.best().score())))
        .toList();
  }

  /** The way of a query. */
  Stream<Versions.Row> rank(Query query, int candidateCount) {
    requirePositive("candidates", candidateCount);
    if (query.clue().isEmpty()) {
      return Versions.fold(index, query.words().orElseThrow().hits(index));
    }
    Clue clue = query.clue().get();
    IntPredicate allowed = query.words().map(words -> words.filter(index)).orElse(line -> true);
    int[] candidates = grams.best(clue.spellings(), allowed, candidateCount);
    List<Hit> aligned = ranker.align(clue, candidates);
    List<Hit> compared = ranker.compareContours(clue, aligned);
    return Versions.fold(index, compared);
  }

  SongIndex index() {
    return index;
  }

  private Match describe(Query query, Versions.Row row, double confidence) {
    Hit hit = row.best();
    Song song = index.song(hit.line());
    double startSeconds = 0;
    double endSeconds = 0;
    if (query.clue().isPresent()) {
      Melody line = ranker.melody(hit);
      Alignment alignment = ranker.trace(query.clue().get(), hit);
      startSeconds = line.note(alignment.first().fromNote()).onsetSeconds();
      endSeconds = line.note(alignment.last().toNote() - 1).endSeconds();
    }
    List<String> versions =
        row.others().stream().map(other -> index.song(other.line()).source()).toList();
    return new Match(
        song.id(),
        song.source(),
        song.label().title(),
        song.label().artist(),
        song.label().link(),
        hit.score(),
        confidence,
        startSeconds,
        endSeconds,
        versions);
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
