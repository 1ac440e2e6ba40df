package org.earworm.searcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.searcher.candidate.GramVotes;
import org.earworm.searcher.rank.Clue;
import org.earworm.searcher.rank.Confidence;
import org.earworm.searcher.rank.Field;
import org.earworm.searcher.rank.Hit;
import org.earworm.searcher.rank.Ranker;
import org.earworm.searcher.rank.Versions;
import org.earworm.searcher.text.TextSearch;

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
  private static final int OPENING_NOTES = 32;

  private final SongIndex index;
  private final GramVotes grams;
  private final Ranker ranker;
  private final int[] firstLines;

  private MelodySearcher(SongIndex index) {
    this.index = index;
    grams = new GramVotes(index);
    ranker = new Ranker(index);
    firstLines =
        IntStream.iterate(index.lineCount() - 1, line -> line >= 0, line -> line - 1)
            .filter(line -> index.lineRank(line) == 0)
            .toArray();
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
    return describe(query, rank(query, candidates), top);
  }

  private List<Match> describe(Query query, Stream<Versions.Row> ranked, int top) {
    requirePositive("top", top);
    List<Versions.Row> rows = ranked.limit(Math.max(top, Field.LEADERS)).toList();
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

  /**
   * The songs that fit the opening of a song's melody, best first, without it and its versions.
   *
   * @throws BadInputException if that has fewer than five notes
   */
  public List<Match> similar(Tune song, int top) {
    List<Note> notes = song.melody().notes();
    Query opening =
        Query.melody(Melody.of(notes.subList(0, Math.min(OPENING_NOTES, notes.size()))));
    Optional<Integer> line = index.find(song.id());
    return describe(
        opening,
        rank(opening, DEFAULT_CANDIDATES)
            .filter(
                row ->
                    row.all()
                        .noneMatch(
                            hit ->
                                line.equals(Optional.of(hit.line() - index.lineRank(hit.line()))))),
        top);
  }

  public Optional<Tune> song(String id) {
    return index.find(id).map(this::tune);
  }

  /**
   * Every song, with those that were indexed last mostly first. Each is read when it is asked for.
   */
  public List<Tune> songs() {
    return tunes(firstLines);
  }

  /** The same for the songs that have some words, best first, with each version by itself. */
  public List<Tune> songs(String words) {
    return tunes(new TextSearch(words).hits(index).stream().mapToInt(Hit::line).toArray());
  }

  /** Whether the index is as it was when this searcher was opened. If not, open another. */
  public boolean isCurrent() throws IOException {
    return index.isCurrent();
  }

  private List<Tune> tunes(int[] lines) {
    return new AbstractList<>() {
      @Override
      public Tune get(int position) {
        return tune(lines[position]);
      }

      @Override
      public int size() {
        return lines.length;
      }
    };
  }

  private Tune tune(int line) {
    Song song = index.song(line);
    return new Tune(
        song.id(),
        song.source(),
        song.label().title(),
        song.label().artist(),
        song.label().link(),
        index.melody(line));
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
    Passage passage =
        query
            .clue()
            .map(clue -> Passage.of(clue, ranker.trace(clue, hit), ranker.melody(hit)))
            .orElse(Passage.NONE);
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
        passage,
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
