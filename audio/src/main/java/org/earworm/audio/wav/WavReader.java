package org.earworm.audio.wav;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.earworm.audio.Recording;
import org.earworm.melody.BadInputException;

/** Reads WAV: integer, float, µ-law or A-law samples, at any common rate and channel count. */
public final class WavReader {
  /** Ten minutes of 24-bit stereo at 96 kHz fit with room to spare. */
  private static final long MAX_BYTES = 512 << 20;

  private static final int HEADER_BYTES = 12;
  private static final int BLOCK_FRAMES = 4096;

  private WavReader() {}

  /**
   * The sound of a file, mixed down to mono.
   *
   * @throws BadInputException if it is not WAV, is damaged, or is too long
   */
  public static Recording read(Path file) throws IOException {
    if (!isWav(file)) {
      String what = Files.size(file) == 0 ? "The file is empty." : "This is not WAV audio.";
      throw new BadInputException(what + " Give a recording that is saved as WAV.");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new BadInputException("The file is larger than 512 MB. Cut it down to the tune.");
    }
    return decode(Files.readAllBytes(file));
  }

  /** Whether a file starts as WAV does. */
  public static boolean isWav(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String header = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
      return header.startsWith("RIFF") && header.startsWith("WAVE", 8);
    }
  }

  private static Recording decode(byte[] wav) {
    mendDataSize(wav);
    try (AudioInputStream stored = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))) {
      AudioFormat format = stored.getFormat();
      if (stored.getFrameLength() > (double) Recording.MAX_SECONDS * format.getSampleRate()
          && format.getSampleRate() > 0) {
        throw Recording.tooLong();
      }
      float[] mono = mixDown(asFloats(stored), (int) stored.getFrameLength());
      return new Recording(mono, Math.round(format.getSampleRate()));
    } catch (BadInputException e) {
      throw e;
    } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
      // The JDK's parser meets a bad header with whatever exception its arithmetic ends in.
      throw new BadInputException(
          "The WAV file is damaged or compressed. Save it again as plain (PCM) WAV.", e);
    }
  }

  /** Streaming recorders leave the data's size at 0 or at its maximum; the JDK believes them. */
  private static void mendDataSize(byte[] wav) {
    ByteBuffer bytes = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
    long chunk = HEADER_BYTES;
    while (chunk + 8 <= wav.length) {
      int at = (int) chunk;
      long size = Integer.toUnsignedLong(bytes.getInt(at + 4));
      if (new String(wav, at, 4, StandardCharsets.ISO_8859_1).equals("data")) {
        int left = wav.length - at - 8;
        bytes.putInt(at + 4, size == 0 || size > left ? left : (int) size);
        bytes.putInt(4, wav.length - 8);
        return;
      }
      chunk += 8 + size + size % 2;
    }
  }

  private static AudioInputStream asFloats(AudioInputStream stored) {
    AudioFormat format = stored.getFormat();
    boolean companded =
        format.getEncoding().equals(AudioFormat.Encoding.ULAW)
            || format.getEncoding().equals(AudioFormat.Encoding.ALAW);
    float rate = format.getSampleRate();
    int channels = format.getChannels();
    return AudioSystem.getAudioInputStream(
        new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false),
        companded
            ? AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stored)
            : stored);
  }

  /** The mean of the channels, or the first alone if they are wired so that they cancel out. */
  private static float[] mixDown(AudioInputStream floats, int frames) throws IOException {
    int channels = floats.getFormat().getChannels();
    float[] mean = new float[frames];
    float[] first = new float[frames];
    double meanEnergy = 0;
    double firstEnergy = 0;
    int frame = 0;
    while (frame < frames) {
      int wanted = Math.min(BLOCK_FRAMES, frames - frame);
      FloatBuffer block =
          ByteBuffer.wrap(floats.readNBytes(4 * channels * wanted))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asFloatBuffer();
      if (block.limit() < channels) {
        break;
      }
      for (int at = 0; at + channels <= block.limit(); at += channels, frame++) {
        first[frame] = block.get(at);
        for (int channel = 0; channel < channels; channel++) {
          mean[frame] += block.get(at + channel) / channels;
        }
        meanEnergy += mean[frame] * mean[frame];
        firstEnergy += first[frame] * first[frame];
      }
    }
    return Arrays.copyOf(meanEnergy * channels * channels < firstEnergy / 2 ? first : mean, frame);
  }
}
