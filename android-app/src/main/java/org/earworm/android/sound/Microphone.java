package org.earworm.android.sound;

import android.media.AudioFormat;
import android.media.AudioManager;
import android.media.AudioRecord;
import android.media.MediaRecorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Opens the least processed microphone that the phone offers. */
final class Microphone {
  /** The first holds every pitch in a third of the bytes. Android promises only the second. */
  private static final List<Integer> RATES = List.of(16_000, 44_100);

  /** Sound waits this long for a reader that is busy. */
  private static final int BUFFER_SECONDS = 2;

  private Microphone() {}

  /** One that is recording; empty if it is denied, missing or in use. */
  static Optional<AudioRecord> open(AudioManager audio) {
    // Both sources are free of gain control and noise suppression, which takes a hum for noise.
    List<Integer> sources = new ArrayList<>(List.of(MediaRecorder.AudioSource.VOICE_RECOGNITION));
    if (Boolean.parseBoolean(
        audio.getProperty(AudioManager.PROPERTY_SUPPORT_AUDIO_SOURCE_UNPROCESSED))) {
      sources.add(0, MediaRecorder.AudioSource.UNPROCESSED);
    }
    for (int source : sources) {
      for (int rate : RATES) {
        Optional<AudioRecord> opened = open(source, rate);
        if (opened.isPresent()) {
          return opened;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<AudioRecord> open(int source, int rate) {
    AudioRecord record;
    try {
      record =
          new AudioRecord(
              source,
              rate,
              AudioFormat.CHANNEL_IN_MONO,
              AudioFormat.ENCODING_PCM_16BIT,
              BUFFER_SECONDS * rate * Short.BYTES);
    } catch (IllegalArgumentException | SecurityException e) {
      return Optional.empty();
    }
    if (record.getState() == AudioRecord.STATE_INITIALIZED) {
      record.startRecording();
      if (record.getRecordingState() == AudioRecord.RECORDSTATE_RECORDING) {
        return Optional.of(record);
      }
    }
    record.release();
    return Optional.empty();
  }
}
