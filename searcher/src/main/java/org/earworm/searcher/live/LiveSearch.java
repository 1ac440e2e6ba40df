package org.earworm.searcher.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.ArrayUtil;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.LiveAnalysis;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;

/**
 * Searches once a second as a recording grows, until one song is sure. All is scheduled by the
 * recording's time, so the result does not depend on how the sound arrives. Not thread-safe.
 */
public final class LiveSearch {
  public static final int MAX_SECONDS = 30;
  private static final int FIRST_SEARCH_SECONDS = 3;

  /**
   * The search stops once the same song leads with this confidence twice in a row. Once is not
   * enough, because searching every second gives many chances of a false match. Set by judgement;
   * {@code bench/run live} measures it.
   */
  private static final double STOP_CONFIDENCE = 0.9;

  /** So many of a search's best songs are candidates in the next. */
  private static final int CARRIED_SONGS = 20;

  /** Why a live search is over. */
  public enum LiveEnding {
    SURE,
    LIMIT,
    ENDED
  }

  /** One search, of so many seconds of sound, which took so many milliseconds. */
  public record LiveResults(
      SearchResults results, double seconds, double millis, Optional<LiveEnding> ending) {}

  /** The client of a live search. */
  public interface LiveClient {
    SearchResults search(SearchQuery query);

    /** Receives the pitch of each 10 ms from a time on, or NaN where there is none. */
    void heard(double startSeconds, float[] pitches);

    void found(LiveResults results);

    /** Returns whether so much sound is waiting that a search of what came before is of no use. */
    default boolean isBehind() {
      return false;
    }
  }

  private final int sampleRate;
  private final Instrument hint;
  private final int updatesPerSecond;
  private final LiveClient client;
  private final LiveAnalysis analysis;
  private float[] samples = new float[0];
  private int size;
  private int updates;
  private List<String> earlierIds = List.of();
  private String lastConfidentId = "";
  private boolean isOver;

  /** Starts a search. The more often the client hears of the pitch, the more time that takes. */
  public LiveSearch(int sampleRate, Instrument hint, int updatesPerSecond, LiveClient client) {
    this.sampleRate = sampleRate;
    this.hint = hint;
    this.updatesPerSecond = updatesPerSecond;
    this.client = client;
    analysis = new LiveAnalysis(sampleRate, hint);
  }

  public boolean isOver() {
    return isOver;
  }

  /**
   * Takes more mono samples, and tells the client what follows from them.
   *
   * @throws BadInputException if the time is up, and no tune was heard
   */
  public void append(float[] block) {
    int count = Math.min(block.length, MAX_SECONDS * sampleRate - size);
    samples = ArrayUtil.grow(samples, size + count);
    System.arraycopy(block, 0, samples, size, count);
    size += count;
    while (!isOver && (updates + 1) * sampleRate / updatesPerSecond <= size) {
      int end = ++updates * sampleRate / updatesPerSecond;
      client.heard(
          analysis.seconds(),
          analysis.update(from -> Arrays.copyOfRange(samples, (int) (from * sampleRate), end)));
      if (end == MAX_SECONDS * sampleRate) {
        finish(LiveEnding.LIMIT);
      } else if (end % sampleRate == 0
          && end >= FIRST_SEARCH_SECONDS * sampleRate
          && !client.isBehind()) {
        searchUpTo(end);
      }
    }
  }

  /**
   * Makes the last search, which is that of the whole recording sent at once.
   *
   * @throws BadInputException if no tune was heard
   */
  public void end() {
    finish(LiveEnding.ENDED);
  }

  private void finish(LiveEnding ending) {
    long startNanos = System.nanoTime();
    report(
        client.search(SearchQuery.recording(recording(size), hint)),
        size,
        startNanos,
        Optional.of(ending));
  }

  private void searchUpTo(int end) {
    long startNanos = System.nanoTime();
    SearchQuery query;
    try {
      query = SearchQuery.of(analysis.of(recording(end)), hint, earlierIds);
    } catch (BadInputException noMelodyYet) {
      return;
    }
    SearchResults results = client.search(query);
    List<ResultRow> rows = results.rows();
    earlierIds = rows.stream().limit(CARRIED_SONGS).map(row -> row.song().id()).toList();
    boolean isConfident =
        !rows.isEmpty() && !results.cutShort() && rows.get(0).confidence() >= STOP_CONFIDENCE;
    boolean isSure = isConfident && earlierIds.get(0).equals(lastConfidentId);
    lastConfidentId = isConfident ? earlierIds.get(0) : "";
    report(results, end, startNanos, isSure ? Optional.of(LiveEnding.SURE) : Optional.empty());
  }

  private Recording recording(int end) {
    return new Recording(Arrays.copyOf(samples, end), sampleRate);
  }

  private void report(
      SearchResults results, int end, long startNanos, Optional<LiveEnding> ending) {
    isOver = ending.isPresent();
    client.found(
        new LiveResults(
            results, end / (double) sampleRate, (System.nanoTime() - startNanos) / 1e6, ending));
  }
}
