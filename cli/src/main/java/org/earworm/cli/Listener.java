package org.earworm.cli;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.PauseDetector;
import org.earworm.audio.extract.StreamingPitchTracker;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Query;
import org.earworm.searcher.internal.DetailedAnswer;
import org.earworm.webapp.search.LiveSearchState;

/**
 * Searches each second as a tune is sung, until a song is sure, the singer stops or the time is up.
 */
final class Listener {
  static final int BLOCKS_PER_SECOND = 10;
  static final int MAX_BLOCKS = LiveSearchState.MAX_SECONDS * BLOCKS_PER_SECOND;

  /** A source of live sound. */
  interface SoundInput {
    int sampleRate();

    /** Waits for the next tenth of a second of mono samples. An empty block is the end. */
    float[] next() throws InterruptedException;

    /** Returns whether so much sound is waiting that a search of what came before is of no use. */
    boolean isBehind();
  }

  /** The last query, and what it found. */
  record HeardTune(Query query, DetailedAnswer result) {}

  private final SoundInput input;
  private final Function<Query, DetailedAnswer> search;
  private final LiveSearchState state;
  private final StreamingPitchTracker tracker;
  private final PauseDetector pauses = new PauseDetector(1.0 / BLOCKS_PER_SECOND);
  private final List<Float> pitches = new ArrayList<>();
  private final FloatBuffer samples;

  Listener(SoundInput input, Instrument instrument, Function<Query, DetailedAnswer> search) {
    this.input = input;
    this.search = search;
    state = new LiveSearchState(input.sampleRate(), instrument);
    tracker = new StreamingPitchTracker(input.sampleRate(), instrument);
    samples = FloatBuffer.allocate(LiveSearchState.MAX_SECONDS * input.sampleRate());
  }

  /**
   * Listens for at most the given time.
   *
   * @param progress receives each answer that is not the last
   * @throws BadInputException if no tune was heard
   */
  HeardTune listen(int maxSeconds, Consumer<Answer> progress) throws InterruptedException {
    for (int second = 1; readSecond() && second < maxSeconds; second++) {
      if (second < LiveSearchState.FIRST_SEARCH_SECONDS) {
        continue;
      }
      for (float pitch : tracker.next(this::samplesFrom)) {
        pitches.add(pitch);
      }
      if (pauses.hasStopped(pitches)) {
        break;
      }
      Optional<HeardTune> interim = input.isBehind() ? Optional.empty() : interimSearch();
      if (interim.isPresent()) {
        if (state.accept(interim.get().result().answer())) {
          return interim.get();
        }
        progress.accept(interim.get().result().answer());
      }
    }
    return search(true);
  }

  /** Returns false if the input ends first. */
  private boolean readSecond() throws InterruptedException {
    for (int i = 0; i < BLOCKS_PER_SECOND; i++) {
      float[] block = input.next();
      if (block.length == 0) {
        return false;
      }
      samples.put(block);
      pauses.add(block);
    }
    return true;
  }

  private Optional<HeardTune> interimSearch() {
    try {
      return Optional.of(search(false));
    } catch (BadInputException noMelodyYet) {
      return Optional.empty();
    }
  }

  private HeardTune search(boolean isLast) {
    Query query = state.query(new Recording(samplesFrom(0), input.sampleRate()), isLast);
    return new HeardTune(query, search.apply(query));
  }

  private float[] samplesFrom(double seconds) {
    return Arrays.copyOfRange(
        samples.array(), (int) (seconds * input.sampleRate()), samples.position());
  }
}
