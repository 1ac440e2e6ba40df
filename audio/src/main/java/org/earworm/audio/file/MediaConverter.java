package org.earworm.audio.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.earworm.melody.BadInputException;

/** Converts recordings and cover art to forms that every browser and phone can show. */
public final class MediaConverter {
  private static final String PICTURE_CODECS = "mjpeg,png,webp,bmp,gif";
  private static final int MAX_PIXELS = 40_000_000;
  private static final int THUMBNAIL_PIXELS = 256;
  private static final int MAX_THUMBNAIL_BYTES = 1 << 20;

  private MediaConverter() {}

  /**
   * Writes a stretch of a recording as MP3. Its bit rate is constant, so that players seek exactly.
   *
   * @throws BadInputException if the file holds no sound that can be decoded
   */
  public static void toMp3(Path file, TimeRange range, Path mp3) throws IOException {
    ContainerFormat container = AudioFiles.containerOf(file);
    String options =
        "-af aformat=sample_rates=44100|48000:channel_layouts=mono|stereo"
            + " -c:a libmp3lame -b:a 192k -compression_level 9 -id3v2_version 0 -f mp3";
    try (InputStream out =
        FfmpegDecoder.system()
            .start(
                file,
                container,
                AudioFiles.limited(range, AudioFiles.MAX_CATALOG_SECONDS),
                options)) {
      if (Files.copy(out, mp3, StandardCopyOption.REPLACE_EXISTING) == 0) {
        throw FfmpegDecoder.noSound(container);
      }
    }
  }

  /** Returns a small JPEG of a recording's embedded picture, if it has one. */
  public static Optional<byte[]> embeddedCover(Path recording) throws IOException {
    return thumbnail(recording, AudioFiles.containerOf(recording).demuxer());
  }

  /** Returns a small JPEG of a JPEG or PNG file, or empty if the file is neither. */
  public static Optional<byte[]> thumbnail(Path picture) throws IOException {
    try (InputStream in = Files.newInputStream(picture)) {
      return thumbnail(picture, in.read() == 0x89 ? "png_pipe" : "jpeg_pipe");
    }
  }

  private static Optional<byte[]> thumbnail(Path file, String demuxer) throws IOException {
    String scale = THUMBNAIL_PIXELS + ":" + THUMBNAIL_PIXELS;
    try (InputStream out =
        FfmpegLocator.system()
            .require("ffmpeg")
            .start(
                file,
                demuxer,
                PICTURE_CODECS + "," + FfmpegComponents.AUDIO_CODECS,
                "-nostdin -max_pixels " + MAX_PIXELS,
                "-map 0:v:0 -frames:v 1 -vf scale="
                    + scale
                    + ":force_original_aspect_ratio=decrease -q:v 4 -c:v mjpeg -f mjpeg pipe:1")) {
      return Optional.of(out.readNBytes(MAX_THUMBNAIL_BYTES)).filter(jpeg -> jpeg.length > 0);
    }
  }
}
