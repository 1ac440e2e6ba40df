package org.earworm.audio.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoundStream;
import org.earworm.audio.file.FfmpegDecoder.DecodeQuality;
import org.earworm.audio.spectrum.StereoSound;
import org.earworm.melody.BadInputException;

/**
 * Reads sound from any container that ffmpeg knows. The format is detected from the file's content.
 */
public final class AudioFiles {
  /** The common formats, for help text and error messages. */
  public static final String FORMATS =
      "WAV, MP3, M4A, AAC, MP4, WebM, Ogg, Opus, FLAC, AIFF, CAF, WMA or 3GP";

  /** Ten minutes of 24-bit stereo at 96 kHz fit with room to spare. */
  private static final int MAX_MEGABYTES = 512;

  /** The error that may pass on another try, since a signal can cause it. */
  public static final String DECODER_STOPPED =
      "The decoder stopped before the end. If that happens again, the file is damaged.";

  /** The error on a system where no ffmpeg runs. It says nothing about the file. */
  public static final String NO_DECODER =
      "The decoder, ffmpeg, does not run on this system, so only plain WAV can be read. Install ffmpeg, or name one in EARWORM_FFMPEG. See: earworm doctor";

  /** The longest recording that is indexed. A cue sheet's tracks count one by one. */
  public static final int MAX_CATALOG_SECONDS = 3 * 3600;

  /** A minute and a half at 44.1 kHz. */
  private static final int MAX_FULL_RATE_SAMPLES = 4_000_000;

  private AudioFiles() {}

  /** Returns whether a file starts as one of the common formats does. This starts no process. */
  public static boolean hasCommonSignature(Path file) throws IOException {
    return ContainerFormat.bySignature(file).isPresent();
  }

  /** Returns whether a file is in a supported format. */
  public static boolean isRecording(Path file) throws IOException {
    return ContainerFormat.of(file).isPresent();
  }

  /**
   * Decodes a file and mixes it down to mono.
   *
   * @throws BadInputException if the file is not audio, is corrupt or is too long
   */
  public static Recording read(Path file) throws IOException {
    return read(file, Recording.MAX_SECONDS);
  }

  /** Like {@link #read(Path)}, but with a lower limit on the length. */
  public static Recording read(Path file, int maxSeconds) throws IOException {
    return read(file, maxSeconds, Integer.MAX_VALUE);
  }

  private static Recording read(Path file, int maxSeconds, int maxSamples) throws IOException {
    if (Files.size(file) > (long) MAX_MEGABYTES << 20) {
      throw new BadInputException(
          "The file is larger than " + MAX_MEGABYTES + " MB. Cut it down to the tune.");
    }
    return readAll(open(file, TimeRange.WHOLE, maxSeconds, DecodeQuality.FULL), maxSamples);
  }

  /**
   * Reads a stream to its end as mono, and closes it.
   *
   * @param maxSamples a recording with more samples than this is decimated to 16 kHz or below
   */
  public static Recording readAll(SoundStream stream, int maxSamples) throws IOException {
    List<StereoSound> blocks = new ArrayList<>();
    long samples = 0;
    try (stream) {
      for (Optional<StereoSound> block = stream.next(); block.isPresent(); block = stream.next()) {
        blocks.add(StereoSound.mono(block.get().mid(), block.get().rate()));
        samples += block.get().mid().length;
        if (samples > maxSamples) {
          blocks.replaceAll(StereoSound::decimated);
        }
      }
    }
    FloatBuffer all =
        FloatBuffer.allocate(blocks.stream().mapToInt(block -> block.mid().length).sum());
    blocks.forEach(block -> all.put(block.mid()));
    int rate = blocks.isEmpty() ? 8000 : (int) Math.round(blocks.get(0).rate());
    blocks.clear();
    return new Recording(all.array(), rate);
  }

  /**
   * Like {@link #read(Path, int)}, but keeps a long recording at 16 kHz or below, to save memory.
   */
  public static Recording readForAnalysis(Path file, int maxSeconds) throws IOException {
    return read(file, maxSeconds, MAX_FULL_RATE_SAMPLES);
  }

  /**
   * Starts decoding a stretch of a catalog recording. The stream throws {@link TooLongException}
   * once it has passed {@link #MAX_CATALOG_SECONDS}.
   *
   * @throws BadInputException if the file is not audio, or is corrupt
   */
  public static SoundStream open(Path file, TimeRange range) throws IOException {
    return open(file, range, MAX_CATALOG_SECONDS, DecodeQuality.ANALYSIS);
  }

  private static SoundStream open(Path file, TimeRange range, int maxSeconds, DecodeQuality quality)
      throws IOException {
    ContainerFormat container = containerOf(file);
    Optional<WavReader.WavHeader> header = plainWavHeader(file, container);
    SoundStream stream =
        header.isPresent()
            ? new WavStream(header.get(), Files.newInputStream(file), range)
            : FfmpegDecoder.system().open(file, container, limited(range, maxSeconds), quality);
    return new SoundStream() {
      private long samples;

      @Override
      public Optional<StereoSound> next() throws IOException {
        Optional<StereoSound> block = stream.next();
        samples += block.map(sound -> sound.mid().length).orElse(0);
        if (block.isPresent() && samples > maxSeconds * block.get().rate()) {
          throw new TooLongException(maxSeconds);
        }
        return block;
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  /** Returns the header of a WAV file that can be read without ffmpeg. */
  static Optional<WavReader.WavHeader> plainWavHeader(Path file, ContainerFormat container)
      throws IOException {
    return container.equals(ContainerFormat.WAV)
        ? WavReader.header(readStart(file))
        : Optional.empty();
  }

  /** Ends a range a second after a limit, which is enough to show that the limit is passed. */
  static TimeRange limited(TimeRange range, int maxSeconds) {
    return new TimeRange(
        range.fromSeconds(), Math.min(range.toSeconds(), range.fromSeconds() + maxSeconds + 1));
  }

  /** Reads a recording's tags, without decoding it. */
  public static AudioTags tags(Path file) throws IOException {
    ContainerFormat container = containerOf(file);
    byte[] start = container.equals(ContainerFormat.WAV) ? readStart(file) : new byte[0];
    Optional<WavReader.WavHeader> header = WavReader.header(start);
    if (header.isEmpty()) {
      return probeTags(file, container, AudioTags.NONE);
    }
    WavReader format = header.get().format();
    long afterHeader = Files.size(file) - header.get().dataOffset();
    long dataBytes = Math.min(afterHeader, header.get().dataBytes());
    AudioTags plain =
        new AudioTags(
            WavReader.readTag(start, "INAM"),
            WavReader.readTag(start, "IART"),
            WavReader.readTag(start, "IPRD"),
            "",
            "",
            false,
            false,
            dataBytes / (double) format.frameBytes() / format.sampleRate(),
            format.isPlain() ? "audio/wav" : "");
    try {
      // Tags that follow the samples, and ID3 tags, are left to ffprobe.
      return afterHeader > dataBytes + 1 || WavReader.hasId3Tag(start)
          ? probeTags(file, container, plain)
          : plain;
    } catch (BadInputException ffprobeFailed) {
      return plain;
    }
  }

  /** Returns the tags that ffprobe reads, or the given ones on a system where it does not run. */
  private static AudioTags probeTags(Path file, ContainerFormat container, AudioTags otherwise)
      throws IOException {
    Optional<Ffmpeg> ffprobe = FfmpegLocator.system().find("ffprobe");
    return ffprobe.isPresent() ? AudioTags.probe(ffprobe.get(), file, container) : otherwise;
  }

  private static byte[] readStart(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(WavStream.MAX_HEADER_BYTES);
    }
  }

  static ContainerFormat containerOf(Path file) throws IOException {
    String cause = Files.size(file) == 0 ? "The file is empty." : "This is not a recording.";
    return ContainerFormat.of(file)
        .orElseThrow(() -> new BadInputException(cause + " Give " + FORMATS + "."));
  }
}
