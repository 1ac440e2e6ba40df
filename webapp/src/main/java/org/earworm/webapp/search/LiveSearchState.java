package org.earworm.webapp.search;

import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.IncrementalAnalysis;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Match;
import org.earworm.searcher.Query;
import org.earworm.searcher.internal.SearcherInternals;

/**
 * What one search of a growing recording hands to the next, and the rule for stopping early. Not
 * thread-safe.
 */
public final class LiveSearchState {
  public static final int FIRST_SEARCH_SECONDS = 3;
  public static final int MAX_SECONDS = 30;

  /**
   * The search stops once the same song leads with this confidence twice in a row. Once is not
   * enough, because searching every second gives many chances of a false match. Set by judgement;
   * {@code bench/run live} measures it.
   */
  private static final double STOP_CONFIDENCE = 0.9;

  /** So many of a search's best songs are candidates in the next. */
  private static final int CARRIED_SONGS = 20;

  private final Instrument instrument;
  private final IncrementalAnalysis analysis;
  private List<String> earlierIds = List.of();
  private String lastConfidentId = "";

  public LiveSearchState(int sampleRate, Instrument instrument) {
    this.instrument = instrument;
    analysis = new IncrementalAnalysis(sampleRate, instrument);
  }

  /** Returns the query for all that is recorded. The last is that of the recording sent at once. */
  public Query query(Recording soFar, boolean isLast) {
    return isLast
        ? Query.recording(soFar, instrument)
        : SearcherInternals.query(analysis.of(soFar), instrument, earlierIds);
  }

  /** Takes note of an answer, and returns whether its best song is now sure. */
  public boolean accept(Answer answer) {
    List<Match> matches = answer.matches();
    earlierIds = matches.stream().limit(CARRIED_SONGS).map(Match::id).toList();
    String confidentId =
        matches.isEmpty() || answer.cutShort() || matches.get(0).confidence() < STOP_CONFIDENCE
            ? ""
            : matches.get(0).id();
    boolean isSure = !confidentId.isEmpty() && confidentId.equals(lastConfidentId);
    lastConfidentId = confidentId;
    return isSure;
  }
}
