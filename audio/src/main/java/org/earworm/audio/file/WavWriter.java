package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.earworm.audio.Recording;

/** Writes a recording as 16-bit mono WAV, with nothing else in the file. */
public final class WavWriter {
  private static final int HEADER_BYTES = 44;
  private static final float PEAK = 0.9f * Short.MAX_VALUE;

  private WavWriter() {}

  /** The file, with its loudest sample just below full scale. */
  public static byte[] bytes(Recording recording) {
    float[] samples = recording.samples();
    int size = Short.BYTES * samples.length;
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + size).order(ByteOrder.LITTLE_ENDIAN);
    out.put("RIFF".getBytes(UTF_8)).putInt(HEADER_BYTES - 8 + size).put("WAVEfmt ".getBytes(UTF_8));
    out.putInt(16).putShort((short) 1).putShort((short) 1).putInt(recording.sampleRate());
    out.putInt(Short.BYTES * recording.sampleRate())
        .putShort((short) Short.BYTES)
        .putShort((short) Short.SIZE);
    out.put("data".getBytes(UTF_8)).putInt(size);
    float loudest = Float.MIN_NORMAL;
    for (float sample : samples) {
      loudest = Math.max(loudest, Math.abs(sample));
    }
    for (float sample : samples) {
      out.putShort((short) Math.round(sample / loudest * PEAK));
    }
    return out.array();
  }
}
