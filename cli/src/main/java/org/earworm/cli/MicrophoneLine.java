package org.earworm.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;
import org.earworm.melody.BadInputException;

/** An open microphone. A thread of its own reads it, so no sound is lost during a search. */
final class MicrophoneLine implements Listener.SoundInput, AutoCloseable {
  private static final int[] SAMPLE_RATES = {16_000, 48_000, 44_100};

  private final TargetDataLine line;
  private final BlockingQueue<float[]> blocks = new LinkedBlockingQueue<>();

  private MicrophoneLine(TargetDataLine line) {
    this.line = line;
  }

  /** Returns the names of the devices that can record. */
  static List<String> names() {
    return devices().stream().map(Mixer.Info::getName).toList();
  }

  private static List<Mixer.Info> devices() {
    try {
      return Stream.of(AudioSystem.getMixerInfo())
          .filter(
              info ->
                  AudioSystem.getMixer(info).isLineSupported(new Line.Info(TargetDataLine.class)))
          .toList();
    } catch (LinkageError noSoundLibrary) {
      return List.of();
    }
  }

  /**
   * Starts recording from the first device whose name holds the given text. The system's default
   * comes first.
   *
   * @throws BadInputException if there is no such device, or it cannot be opened
   */
  static MicrophoneLine open(String name) {
    if (devices().isEmpty()) {
      throw new BadInputException(
          "No microphone was found. Plug one in, or record a file and use: earworm search FILE");
    }
    Mixer.Info device =
        devices().stream()
            .filter(
                info ->
                    info.getName().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No microphone is named "
                            + name
                            + ". There are: "
                            + String.join("; ", names())));
    MicrophoneLine microphone = new MicrophoneLine(openLine(device));
    Thread reader = new Thread(microphone::record, "earworm-microphone");
    reader.setDaemon(true);
    reader.start();
    return microphone;
  }

  private static TargetDataLine openLine(Mixer.Info device) {
    Exception failure = null;
    for (int channels = 1; channels <= 2; channels++) {
      for (int rate : SAMPLE_RATES) {
        try {
          AudioFormat format = new AudioFormat(rate, Short.SIZE, channels, true, false);
          TargetDataLine line = AudioSystem.getTargetDataLine(format, device);
          line.open(format);
          return line;
        } catch (LineUnavailableException | IllegalArgumentException | SecurityException e) {
          failure = e;
        }
      }
    }
    throw new BadInputException(
        "The microphone "
            + device.getName()
            + " cannot be opened. Another program may have it. See --microphone.",
        Objects.requireNonNull(failure));
  }

  /** Reads until the line is closed or unplugged, and then queues an empty block. */
  private void record() {
    int channels = line.getFormat().getChannels();
    byte[] bytes = new byte[sampleRate() / Listener.BLOCKS_PER_SECOND * channels * Short.BYTES];
    line.start();
    for (int block = 0;
        block < Listener.MAX_BLOCKS && line.read(bytes, 0, bytes.length) == bytes.length;
        block++) {
      ShortBuffer pcm = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
      float[] samples = new float[pcm.limit() / channels];
      for (int i = 0; i < pcm.limit(); i++) {
        samples[i / channels] += pcm.get(i) / 0x1p15f / channels;
      }
      blocks.add(samples);
    }
    blocks.add(new float[0]);
  }

  @Override
  public int sampleRate() {
    return (int) line.getFormat().getSampleRate();
  }

  @Override
  public float[] next() throws InterruptedException {
    return Objects.requireNonNullElse(blocks.poll(5, TimeUnit.SECONDS), new float[0]);
  }

  @Override
  public boolean isBehind() {
    return blocks.size() >= Listener.BLOCKS_PER_SECOND;
  }

  @Override
  public void close() {
    line.close();
  }
}
