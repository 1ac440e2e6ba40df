package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;

/**
 * A container format of sound. The common ones are known by their signatures, and ffprobe is asked
 * about any other binary file.
 *
 * @param demuxer the name that ffmpeg has for it
 */
record ContainerFormat(String name, String demuxer) {
  /** Goes to ffmpeg only if {@link WavReader} cannot read it: ADPCM, GSM, MP3 in WAV, and RF64. */
  static final ContainerFormat WAV = new ContainerFormat("WAV", "wav");

  static final ContainerFormat OGG = new ContainerFormat("OGG", "ogg");
  static final ContainerFormat MP3 = new ContainerFormat("MP3", "mp3");

  private record FormatSignature(ContainerFormat format, Pattern start) {}

  private static final List<FormatSignature> SIGNATURES =
      List.of(
          signature(WAV, "(RIFF|RIFX|RF64|BW64)....WAVE"),
          // Includes M4A, 3GP and QuickTime.
          signature("MP4", "mov", "....(ftyp|moov|mdat|wide|free|skip)"),
          signature("WEBM", "matroska", "\\x1A\\x45\\xDF\\xA3"),
          signature(OGG, "OggS"),
          signature("FLAC", "flac", "fLaC"),
          signature("AIFF", "aiff", "FORM....AIF[FC]"),
          signature("CAF", "caf", "caff"),
          signature("AMR", "amr", "#!AMR"),
          signature("ASF", "asf", "\\x30\\x26\\xB2\\x75\\x8E\\x66\\xCF\\x11"),
          signature("AVI", "avi", "RIFF....AVI "),
          signature("FLV", "flv", "FLV\\x01"),
          signature("MPEG", "mpeg", "\\x00\\x00\\x01\\xBA"),
          // Packets of 188 bytes, or of 192 as camcorders write them.
          signature("TS", "mpegts", "(G.{187}){8}|(....G.{187}){8}"),
          signature("AVR", "avr", "2BIT"),
          signature("APE", "ape", "MAC "),
          signature("WAVPACK", "wv", "wvpk"),
          signature("TTA", "tta", "TTA1"),
          signature("TAK", "tak", "tBaK"),
          signature("DSF", "dsf", "DSD \\x1C"),
          signature("AAC", "aac", "\\x00*+\\xFF[\\xF0\\xF1\\xF8\\xF9]"),
          // A frame header, but not the byte order mark of UTF-16.
          signature(MP3, "\\x00*+\\xFF[\\xE2-\\xE5\\xF2-\\xF5\\xFA-\\xFD]"));

  /** A clip that was cut from an MP3 stream may start inside a frame. */
  private static final Pattern LATER_MP3_FRAMES =
      Pattern.compile("(\\xFF[\\xF3\\xFB])(.{20,1440}?\\1){2}", Pattern.DOTALL);

  /** The formats without a header, by the extension that alone tells them. */
  private static final Map<String, String> HEADERLESS =
      Map.of(
          "gsm", "gsm", "g722", "g722", "g729", "g729", "sln", "sln", "sbc", "sbc", "aptx", "aptx",
          "aptxhd", "aptx_hd", "dfpwm", "dfpwm", "tco", "g723_1", "rso", "rso");

  private static final Pattern CONTROL_BYTE = Pattern.compile("[\\x00-\\x08]");

  /** Random bytes often get up to 25 of ffprobe's 100 points for some format. */
  private static final Pattern SURE_PROBE = Pattern.compile("(?m)^\"?(\\w+).*,([3-9]\\d|100)$");

  private static final int HEADER_BYTES = 4096;
  private static final int ID3_HEADER_BYTES = 10;

  private static FormatSignature signature(String name, String demuxer, String start) {
    return signature(new ContainerFormat(name, demuxer), start);
  }

  private static FormatSignature signature(ContainerFormat format, String start) {
    return new FormatSignature(format, Pattern.compile(start, Pattern.DOTALL));
  }

  static Optional<ContainerFormat> of(Path file) throws IOException {
    Optional<ContainerFormat> known = bySignature(file);
    String header = readHeader(file, 0);
    if (known.isPresent()) {
      return known;
    }
    String extension =
        String.valueOf(file.getFileName()).replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
    return (CONTROL_BYTE.matcher(header).find() ? probe(file) : Optional.<String>empty())
        .or(() -> Optional.ofNullable(HEADERLESS.get(extension)))
        .map(demuxer -> new ContainerFormat(demuxer.toUpperCase(Locale.ROOT), demuxer))
        .or(() -> Optional.of(MP3).filter(unused -> LATER_MP3_FRAMES.matcher(header).find()));
  }

  static Optional<ContainerFormat> bySignature(Path file) throws IOException {
    String header = readHeader(file, 0);
    if (!header.startsWith("ID3") || header.length() < ID3_HEADER_BYTES || header.charAt(3) > 4) {
      return bySignature(header);
    }
    // Skip the ID3 tag, which may hold a large picture. It usually precedes MP3, but sometimes
    // another format.
    long tagBytes =
        header
            .substring(6, ID3_HEADER_BYTES)
            .chars()
            .reduce(0, (size, part) -> size << 7 | (part & 0x7F));
    return bySignature(readHeader(file, ID3_HEADER_BYTES + tagBytes)).or(() -> Optional.of(MP3));
  }

  private static Optional<ContainerFormat> bySignature(String header) {
    return SIGNATURES.stream()
        .filter(signature -> signature.start.matcher(header).lookingAt())
        .map(FormatSignature::format)
        .findFirst();
  }

  /** Returns the demuxer that ffprobe chooses for a file. Nothing is decoded. */
  private static Optional<String> probe(Path file) throws IOException {
    try (InputStream report =
        FfmpegLocator.system()
            .require("ffprobe")
            .start(
                file,
                "",
                FfmpegComponents.AUDIO_CODECS,
                "-nofind_stream_info -show_entries format=format_name,probe_score -of csv=p=0",
                "")) {
      Matcher found = SURE_PROBE.matcher(new String(report.readNBytes(HEADER_BYTES), ISO_8859_1));
      return found.find() ? Optional.of(found.group(1)) : Optional.empty();
    } catch (BadInputException ffprobeCannotRun) {
      return Optional.empty();
    }
  }

  /** Reads a block of bytes at an offset as Latin-1 text, for matching against the signatures. */
  static String readHeader(Path file, long offset) throws IOException {
    try (SeekableByteChannel in = Files.newByteChannel(file)) {
      return new String(
          Channels.newInputStream(in.position(offset)).readNBytes(HEADER_BYTES), ISO_8859_1);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
