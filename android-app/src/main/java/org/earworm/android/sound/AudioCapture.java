package org.earworm.android.sound;

import android.media.AudioRecord;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.earworm.android.search.SearchRepository;
import org.earworm.android.state.ObservableValue;
import org.earworm.android.state.SearchRecord.SearchStatus;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.LiveAnalysis;
import org.earworm.audio.extract.PauseDetector;
import org.earworm.melody.contour.PitchTrack;

/** Streams one microphone recording to a WAV file, and publishes its level and pitch track. */
final class AudioCapture implements SearchRepository.AudioSource {
  private static final int READS_PER_SECOND = 20;

  /** Seconds of voiced audio after which a query counts as long enough. */
  private static final double ENOUGH_SECONDS = 8;

  private static final double METER_RANGE_DECIBELS = 70;

  private final boolean stopsWithSinger;
  private final Instrument instrument;
  private final ObservableValue<QueryRecorder.RecordingState> state;
  private final Supplier<Runnable> startPlayback;
  private volatile List<Float> pitches = List.of();
  private volatile boolean stopped;

  AudioCapture(
      boolean stopsWithSinger,
      Instrument instrument,
      ObservableValue<QueryRecorder.RecordingState> state,
      Supplier<Runnable> startPlayback) {
    this.startPlayback = startPlayback;
    this.stopsWithSinger = stopsWithSinger;
    this.instrument = instrument;
    this.state = state;
  }

  void stop() {
    stopped = true;
  }

  @Override
  public SearchStatus writeTo(File file) {
    Optional<AudioRecord> microphone = Microphone.open();
    if (microphone.isEmpty()) {
      return SearchStatus.NO_MICROPHONE;
    }
    Runnable stopPlayback = startPlayback.get();
    try (StreamingWavFile wav = new StreamingWavFile(file, microphone.get().getSampleRate())) {
      record(microphone.get(), wav);
      return SearchStatus.WORKING;
    } catch (IOException e) {
      return SearchStatus.NOT_SAVED;
    } finally {
      stopPlayback.run();
      microphone.get().release();
    }
  }

  private void record(AudioRecord microphone, StreamingWavFile wav) throws IOException {
    int sampleRate = microphone.getSampleRate();
    short[] samples = new short[StreamingWavFile.MAX_SECONDS * sampleRate];
    LiveAnalysis tracker = new LiveAnalysis(sampleRate, instrument);
    CompletableFuture<Void> tracking = CompletableFuture.completedFuture(null);
    PauseDetector pause = new PauseDetector(1.0 / READS_PER_SECOND);
    int size = 0;
    while (!stopped && !wav.isFull() && !(stopsWithSinger && pause.hasStopped(pitches))) {
      int count =
          microphone.read(
              samples, size, Math.min(sampleRate / READS_PER_SECOND, samples.length - size));
      if (count < 0) {
        return;
      }
      wav.write(samples, size, count);
      int end = size + count;
      // Track pitch on another thread, so that a slow phone redraws less often but drops no audio.
      if (tracking.isDone() && tracker.isDue(end / (double) sampleRate)) {
        tracking =
            CompletableFuture.runAsync(
                () ->
                    appendPitches(
                        tracker.update(
                            seconds -> toFloats(samples, (int) (seconds * sampleRate), end))));
      }
      float[] block = toFloats(samples, size, end);
      pause.add(block);
      int voicedFrames = (int) pitches.stream().filter(pitch -> !pitch.isNaN()).count();
      state.set(
          new QueryRecorder.RecordingState(
              true,
              meterLevel(block),
              Math.min(1, PitchTrack.seconds(voicedFrames) / ENOUGH_SECONDS),
              pitches));
      size = end;
    }
  }

  private void appendPitches(float[] newPitches) {
    List<Float> combined = new ArrayList<>(pitches);
    for (float semitones : newPitches) {
      combined.add(semitones);
    }
    pitches = combined;
  }

  private static float[] toFloats(short[] samples, int from, int to) {
    float[] floats = new float[to - from];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = samples[from + i] / 0x1p15f;
    }
    return floats;
  }

  private static double meterLevel(float[] samples) {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return Math.max(0, 1 + 20 * Math.log10(peak) / METER_RANGE_DECIBELS);
  }
}
