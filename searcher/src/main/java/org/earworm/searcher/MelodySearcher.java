package org.earworm.searcher;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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

/**
 * Finds songs by their tune. One searcher serves any number of threads, and sees its index as it
 * was when opened.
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

  /** The best {@code top} songs, best first. */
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
    Clue clue = query.clue();
    List<Hit> hits = rank(clue, candidates);
    Field field = Field.of(clue, hits);
    Confidence confidence = Confidence.fitted(clue.kind());
    return hits.stream()
        .limit(top)
        .map(hit -> describe(clue, hit, confidence.of(hit.score(), field)))
        .toList();
  }

  /** The way of a query. */
  List<Hit> rank(Clue clue, int candidateCount) {
    requirePositive("candidates", candidateCount);
    int[] candidates = grams.best(clue.spellings(), candidateCount);
    List<Hit> aligned = ranker.align(clue, candidates);
    return ranker.compareContours(clue, aligned);
  }

  SongIndex index() {
    return index;
  }

  private Match describe(Clue clue, Hit hit, double confidence) {
    Song song = index.song(hit.line());
    Melody line = ranker.melody(hit);
    Alignment alignment = ranker.trace(clue, hit);
    return new Match(
        song.id(),
        song.source(),
        song.title(),
        song.artist(),
        hit.score(),
        confidence,
        line.note(alignment.first().fromNote()).onsetSeconds(),
        line.note(alignment.last().toNote() - 1).endSeconds());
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
