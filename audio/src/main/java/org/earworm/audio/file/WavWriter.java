package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.earworm.audio.Recording;

/** Writes sound as 16-bit WAV, with its loudest sample just below full scale, and nothing else. */
public final class WavWriter {
  private static final int HEADER_BYTES = 44;
  private static final float PEAK = 0.85f * Short.MAX_VALUE;

  private WavWriter() {}

  public static byte[] bytes(Recording recording) {
    return bytes(recording.samples(), 1, recording.sampleRate());
  }

  /** Takes each channel's samples in turn. */
  public static byte[] bytes(float[] samples, int channels, int rate) {
    byte[] data = samples(samples);
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + data.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put("RIFF".getBytes(UTF_8)).putInt(out.capacity() - 8).put("WAVEfmt ".getBytes(UTF_8));
    out.putInt(16).putShort((short) 1).putShort((short) channels).putInt(rate);
    out.putInt(Short.BYTES * channels * rate)
        .putShort((short) (Short.BYTES * channels))
        .putShort((short) Short.SIZE);
    return out.put("data".getBytes(UTF_8)).putInt(data.length).put(data).array();
  }

  /** The samples alone, as such a file has them. */
  public static byte[] samples(float[] samples) {
    float loudest = Float.MIN_NORMAL;
    for (float sample : samples) {
      loudest = Math.max(loudest, Math.abs(sample));
    }
    ByteBuffer out =
        ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    for (float sample : samples) {
      out.putShort((short) Math.round(sample / loudest * PEAK));
    }
    return out.array();
  }
}
