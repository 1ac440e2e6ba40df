package org.earworm.android.sound;

import android.content.Context;
import android.media.AudioManager;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earworm.android.search.Searches;
import org.earworm.android.state.Live;
import org.earworm.android.state.Search;
import org.earworm.audio.Instrument;
import org.jspecify.annotations.Nullable;

/**
 * Records one tune at a time, and searches by it however the recording ends. For the main thread.
 */
public final class Recorder {
  /**
   * How a recording stands.
   *
   * @param level of the last moment, from 0 to 1
   * @param enough how near it is to a good length, from 0 to 1
   * @param pitches for every 10 ms so far; NaN where there is none
   */
  public record Progress(boolean recording, double level, double enough, List<Float> pitches) {
    static Progress blank(boolean recording) {
      return new Progress(recording, 0, 0, List.of());
    }
  }

  private final Live<Progress> progress = new Live<>();
  private final AudioManager audio;
  private final Searches searches;
  private @Nullable Take take;
  private volatile Search.Status lastStatus = Search.Status.WORKING;

  public Recorder(Context context, Searches searches) {
    audio = context.getSystemService(AudioManager.class);
    this.searches = searches;
    progress.set(Progress.blank(false));
  }

  public Live<Progress> progress() {
    return progress;
  }

  public boolean isRecording() {
    return progress.now().orElseThrow().recording();
  }

  /** Starts a recording, when none is under way. Returns the id of the search. */
  public long start(Instrument instrument) {
    return searches.beginSound(instrument, begin(instrument, () -> () -> {}));
  }

  /**
   * The same for a take that is not searched.
   *
   * @param alongside is started with the microphone, and returns what stops it
   */
  public void record(File file, Supplier<Runnable> alongside) {
    Searches.Source source = begin(Instrument.ANY, alongside);
    new Thread(() -> source.fill(file)).start();
  }

  /** How the last recording ended: {@code WORKING} if it left a sound. */
  public Search.Status lastStatus() {
    return lastStatus;
  }

  private Searches.Source begin(Instrument instrument, Supplier<Runnable> alongside) {
    Take next = new Take(audio, instrument, progress, alongside);
    take = next;
    progress.set(Progress.blank(true));
    Optional<Runnable> focus =
        Focus.take(audio, AudioManager.AUDIOFOCUS_GAIN_TRANSIENT_EXCLUSIVE, next::stop);
    return file -> {
      try {
        lastStatus = focus.isPresent() ? next.fill(file) : Search.Status.NO_MICROPHONE;
        return lastStatus;
      } finally {
        focus.ifPresent(Runnable::run);
        progress.set(Progress.blank(false));
      }
    };
  }

  public void stop() {
    Optional.ofNullable(take).ifPresent(Take::stop);
  }
}
