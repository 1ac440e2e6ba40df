package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.earworm.melody.BadInputException;

/**
 * Identifies a recording by its encoded sound, which a change of tags or of cover leaves alone. It
 * decodes nothing, so it costs little more than reading the file.
 */
public final class SoundHash {
  private static final int HASH_BYTES = 8;

  private SoundHash() {}

  /** Returns the start of the sound's SHA-256 in hexadecimal; empty if it cannot be had. */
  public static String of(Path file) throws IOException {
    try {
      return hash(file);
    } catch (BadInputException reportedWhenItIsHeard) {
      return "";
    }
  }

  private static String hash(Path file) throws IOException {
    Optional<ContainerFormat> container = ContainerFormat.of(file);
    if (container.isEmpty()) {
      return "";
    }
    Optional<WavReader.WavHeader> header = AudioFiles.plainWavHeader(file, container.get());
    MessageDigest digest = sha256();
    long left = header.map(WavReader.WavHeader::dataBytes).orElse(Long.MAX_VALUE);
    long size = 0;
    try (InputStream in =
        header.isPresent()
            ? Files.newInputStream(file)
            : FfmpegDecoder.system()
                .start(file, container.get(), TimeRange.WHOLE, "-c:a copy -f data")) {
      if (header.isPresent()) {
        in.skipNBytes(Math.min(Files.size(file), header.get().dataOffset()));
        WavReader format = header.get().format();
        digest.update((format.sampleRate() + " " + format.frameBytes()).getBytes(UTF_8));
      }
      byte[] block = new byte[1 << 18];
      for (int count = 1; count > 0; size += count) {
        count = in.readNBytes(block, 0, (int) Math.min(block.length, left - size));
        digest.update(block, 0, count);
      }
    }
    return size == 0 ? "" : HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
