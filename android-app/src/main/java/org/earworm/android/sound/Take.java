package org.earworm.android.sound;

import android.media.AudioManager;
import android.media.AudioRecord;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.earworm.android.search.Searches;
import org.earworm.android.state.Live;
import org.earworm.android.state.Search.Status;
import org.earworm.audio.Instrument;
import org.earworm.audio.hearing.LivePitch;
import org.earworm.melody.contour.PitchTrack;

/** One recording, which goes to its file as it comes. */
final class Take implements Searches.Source {
  private static final int READS_PER_SECOND = 20;

  /** A query is long enough with this much pitched sound. */
  private static final double ENOUGH_SECONDS = 8;

  private static final double METER_DECIBELS = 70;

  private final AudioManager audio;
  private final Instrument instrument;
  private final Live<Recorder.Progress> progress;
  private final Supplier<Runnable> alongside;
  private volatile List<Float> pitches = List.of();
  private volatile boolean stopped;

  Take(
      AudioManager audio,
      Instrument instrument,
      Live<Recorder.Progress> progress,
      Supplier<Runnable> alongside) {
    this.alongside = alongside;
    this.audio = audio;
    this.instrument = instrument;
    this.progress = progress;
  }

  void stop() {
    stopped = true;
  }

  @Override
  public Status fill(File file) {
    Optional<AudioRecord> microphone = Microphone.open(audio);
    if (microphone.isEmpty()) {
      return Status.NO_MICROPHONE;
    }
    Runnable stopAlongside = alongside.get();
    try (SoundFile sound = new SoundFile(file, microphone.get().getSampleRate())) {
      record(microphone.get(), sound);
      return Status.WORKING;
    } catch (IOException e) {
      return Status.NOT_SAVED;
    } finally {
      stopAlongside.run();
      microphone.get().release();
    }
  }

  private void record(AudioRecord microphone, SoundFile sound) throws IOException {
    int rate = microphone.getSampleRate();
    short[] samples = new short[SoundFile.MAX_SECONDS * rate];
    LivePitch pitch = new LivePitch(rate, instrument);
    CompletableFuture<Void> tracing = CompletableFuture.completedFuture(null);
    int size = 0;
    while (!stopped && !sound.isFull()) {
      int count =
          microphone.read(samples, size, Math.min(rate / READS_PER_SECOND, samples.length - size));
      if (count < 0) {
        return;
      }
      sound.write(samples, size, count);
      int end = size + count;
      // On another thread, so that a slow phone draws less often and loses no sound.
      if (tracing.isDone() && pitch.isDue(end / (double) rate)) {
        tracing =
            CompletableFuture.runAsync(
                () -> trace(pitch.next(seconds -> floats(samples, (int) (seconds * rate), end))));
      }
      int voicedFrames = (int) pitches.stream().filter(each -> !each.isNaN()).count();
      progress.set(
          new Recorder.Progress(
              true,
              level(floats(samples, size, end)),
              Math.min(1, PitchTrack.seconds(voicedFrames) / ENOUGH_SECONDS),
              pitches));
      size = end;
    }
  }

  private void trace(float[] fresh) {
    List<Float> all = new ArrayList<>(pitches);
    for (float semitones : fresh) {
      all.add(semitones);
    }
    pitches = all;
  }

  private static float[] floats(short[] samples, int from, int to) {
    float[] floats = new float[to - from];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = samples[from + i] / 0x1p15f;
    }
    return floats;
  }

  private static double level(float[] samples) {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return Math.max(0, 1 + 20 * Math.log10(peak) / METER_DECIBELS);
  }
}
