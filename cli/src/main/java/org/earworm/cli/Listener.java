package org.earworm.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.PauseDetector;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.live.LiveSearch;
import org.jspecify.annotations.Nullable;

/**
 * Searches each second as a tune is sung, until a song is sure, the singer stops or the time is up.
 */
final class Listener implements LiveSearch.LiveClient {
  static final int BLOCKS_PER_SECOND = 10;
  static final int MAX_BLOCKS = LiveSearch.MAX_SECONDS * BLOCKS_PER_SECOND;

  /** A source of live sound. */
  interface SoundInput {
    int sampleRate();

    /** Waits for the next tenth of a second of mono samples. An empty block is the end. */
    float[] next() throws InterruptedException;

    /** Returns whether so much sound is waiting that a search of what came before is of no use. */
    boolean isBehind();
  }

  private final SoundInput input;
  private final Function<SearchQuery, SearchResults> search;
  private final Consumer<SearchResults> progress;
  private final List<Float> pitches = new ArrayList<>();
  private LiveSearch.@Nullable LiveResults last;

  /** Creates a listener, which gives {@code progress} each answer that is not the last. */
  Listener(
      SoundInput input,
      Function<SearchQuery, SearchResults> search,
      Consumer<SearchResults> progress) {
    this.input = input;
    this.search = search;
    this.progress = progress;
  }

  /**
   * Listens for at most the given time.
   *
   * @throws BadInputException if no tune was heard
   */
  LiveSearch.LiveResults listen(Instrument instrument, int maxSeconds) throws InterruptedException {
    LiveSearch live = new LiveSearch(input.sampleRate(), instrument, 1, this);
    PauseDetector pauses = new PauseDetector(1.0 / BLOCKS_PER_SECOND);
    for (int blocks = 1; !live.isOver(); blocks++) {
      float[] block = input.next();
      pauses.add(block);
      live.append(block);
      boolean hasEnded =
          block.length == 0
              || blocks == maxSeconds * BLOCKS_PER_SECOND
              || pauses.hasStopped(pitches);
      if (hasEnded && !live.isOver()) {
        live.end();
      }
    }
    return Objects.requireNonNull(last);
  }

  @Override
  public SearchResults search(SearchQuery query) {
    return search.apply(query);
  }

  @Override
  public void heard(double startSeconds, float[] latest) {
    for (float pitch : latest) {
      pitches.add(pitch);
    }
  }

  @Override
  public void found(LiveSearch.LiveResults found) {
    last = found;
    if (found.ending().isEmpty()) {
      progress.accept(found.results());
    }
  }

  @Override
  public boolean isBehind() {
    return input.isBehind();
  }
}
