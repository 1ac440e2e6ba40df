package org.earworm.audio.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.earworm.audio.extract.SoundStream;
import org.earworm.melody.BadInputException;

/** Decodes compressed audio with ffmpeg. */
record FfmpegDecoder(Ffmpeg ffmpeg) {
  private static final int HEADER_BYTES = 4096;

  /**
   * The allowed output sample rates. Other rates are resampled to the nearest of these, which
   * bounds the output size.
   */
  enum DecodeQuality {
    FULL("8000|11025|12000|16000|22050|24000|32000|44100|48000"),
    /** At most 16 kHz, the highest rate that the analysis uses. */
    ANALYSIS("8000|11025|12000|16000");

    private final String rates;

    DecodeQuality(String rates) {
      this.rates = rates;
    }
  }

  static FfmpegDecoder system() {
    return new FfmpegDecoder(FfmpegLocator.system().require("ffmpeg"));
  }

  /**
   * Starts decoding.
   *
   * @throws BadInputException if the file holds no sound that can be decoded
   */
  SoundStream open(Path file, ContainerFormat container, TimeRange range, DecodeQuality quality)
      throws IOException {
    // Large frames spare ffmpeg's threads most of their hand-overs.
    InputStream out =
        start(
            file,
            container,
            range,
            "-af aformat=sample_fmts=flt:sample_rates="
                + quality.rates
                + ":channel_layouts=mono|stereo,asetnsamples=n=32768:p=0"
                + " -c:a pcm_f32le -f wav");
    try {
      byte[] start = out.readNBytes(HEADER_BYTES);
      WavReader.WavHeader header =
          WavReader.header(start)
              .filter(found -> found.dataOffset() < start.length)
              .orElseThrow(() -> noSound(container));
      return new WavStream(
          header, new SequenceInputStream(new ByteArrayInputStream(start), out), TimeRange.WHOLE);
    } catch (IOException | RuntimeException e) {
      out.close();
      throw e;
    }
  }

  /** Starts ffmpeg on a stretch of the first audio stream, and returns what it writes. */
  InputStream start(Path file, ContainerFormat container, TimeRange range, String outputOptions)
      throws IOException {
    return ffmpeg.start(
        file,
        container.demuxer(),
        FfmpegComponents.AUDIO_CODECS,
        "-nostdin -vn -sn -dn" + (range.fromSeconds() > 0 ? option("ss", range.fromSeconds()) : ""),
        "-map 0:a:0 -map_metadata -1"
            + (Double.isFinite(range.seconds()) ? option("t", range.seconds()) : "")
            + " "
            + outputOptions
            + " pipe:1");
  }

  private static String option(String name, double seconds) {
    return String.format(Locale.ROOT, " -%s %.3f", name, seconds);
  }

  static BadInputException noSound(ContainerFormat container) {
    return new BadInputException(
        "The "
            + container
            + " file is damaged, or holds no sound in a usual encoding. Record or save it again.");
  }
}
