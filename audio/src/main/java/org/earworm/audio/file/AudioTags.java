package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a recording's file says about itself. A missing text is empty.
 *
 * @param cueSheet a cue sheet that is embedded in the file
 * @param isUnicode whether the texts are declared to be Unicode, and so are in no code page
 * @param seconds the length that the file states, which may be an estimate; zero if it states none
 * @param mediaType the type with which browsers play the file as it is; empty if they cannot
 */
public record AudioTags(
    String title,
    String artist,
    String album,
    String lyrics,
    String cueSheet,
    boolean isUnicode,
    boolean hasCover,
    double seconds,
    String mediaType) {
  static final AudioTags NONE = new AudioTags("", "", "", "", "", false, false, 0, "");

  private static final int MAX_REPORT_BYTES = 4 << 20;

  /** An ID3v2 title or artist whose encoding byte is not that of Latin-1. */
  private static final Pattern UNICODE_ID3_FRAME =
      Pattern.compile("ID3.*?((TIT2|TPE1).{6}|(TT2|TP1)\\x00..)[\\x01-\\x03]", Pattern.DOTALL);

  /** The media types that browsers and phones play, by container and codec. */
  private static final Map<String, String> PLAYABLE =
      Map.of(
          "MP3 mp3", "audio/mpeg",
          "FLAC flac", "audio/flac",
          "MP4 aac", "audio/mp4",
          "OGG vorbis", "audio/ogg",
          "OGG opus", "audio/ogg",
          "WEBM opus", "audio/webm",
          "WAV pcm_s16le", "audio/wav");

  /**
   * Decodes the texts again, all in one code page. ID3 and RIFF tags claim to be Latin-1, but
   * programs wrote them in whichever code page their computer had.
   */
  public AudioTags decodedBy(Function<Stream<String>, UnaryOperator<String>> decoderOf) {
    Predicate<String> isRaw = text -> !isUnicode && ISO_8859_1.newEncoder().canEncode(text);
    UnaryOperator<String> decoder =
        decoderOf.apply(Stream.of(title, artist, album, lyrics, cueSheet).filter(isRaw));
    UnaryOperator<String> again =
        text -> isRaw.test(text) ? decoder.apply(text).replaceFirst("\uFFFD+$", "") : text;
    return new AudioTags(
        again.apply(title),
        again.apply(artist),
        again.apply(album),
        again.apply(lyrics),
        again.apply(cueSheet),
        true,
        hasCover,
        seconds,
        mediaType);
  }

  /**
   * Reads the tags with ffprobe. A file that it cannot read has none. It needs the codec of every
   * stream, so it is given only the catalog's files, and never a query.
   */
  static AudioTags probe(Ffmpeg ffprobe, Path file, ContainerFormat container) throws IOException {
    String entries =
        "format=duration:format_tags:stream=codec_type,codec_name:stream_tags"
            + ":stream_disposition=attached_pic";
    try (InputStream report =
        ffprobe.start(
            file,
            container.demuxer(),
            "",
            "-show_entries " + entries + " -of flat=string_validation=ignore",
            "")) {
      return parse(
          new String(report.readNBytes(MAX_REPORT_BYTES), ISO_8859_1),
          container,
          isUnicode(file, container));
    }
  }

  private static boolean isUnicode(Path file, ContainerFormat container) throws IOException {
    return container.name().matches("OGG|FLAC|MP4|WEBM|ASF|APE|WAVPACK")
        || UNICODE_ID3_FRAME.matcher(ContainerFormat.readHeader(file, 0)).lookingAt();
  }

  /** Parses lines such as {@code format.tags.title="Air"}, with one character for each byte. */
  private static AudioTags parse(String report, ContainerFormat container, boolean isUnicode) {
    Map<String, String> values = new TreeMap<>();
    for (String line : report.split("\r?\n", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        values.put(
            line.substring(0, equals).toLowerCase(Locale.ROOT),
            unquote(line.substring(equals + 1)));
      }
    }
    String audio = "";
    boolean hasCover = false;
    boolean hasVideo = false;
    for (int i = 0; values.containsKey("streams.stream." + i + ".codec_type"); i++) {
      String stream = "streams.stream." + i + ".";
      String type = values.get(stream + "codec_type");
      boolean isPicture = "1".equals(values.get(stream + "disposition.attached_pic"));
      audio = audio.isEmpty() && "audio".equals(type) ? stream : audio;
      hasCover |= isPicture;
      hasVideo |= "video".equals(type) && !isPicture;
    }
    // Ogg stores its tags on the stream. Other containers give it a title such as "Stereo".
    String prefix = (container.equals(ContainerFormat.OGG) ? audio : "format.") + "tags.";
    Map<String, String> tags = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(prefix) && !value.isBlank()) {
            tags.put(key.substring(prefix.length()), value);
          }
        });
    String duration = values.getOrDefault("format.duration", "");
    return new AudioTags(
        tags.getOrDefault("title", ""),
        tags.getOrDefault("artist", tags.getOrDefault("album_artist", "")),
        tags.getOrDefault("album", ""),
        tags.entrySet().stream()
            .filter(tag -> tag.getKey().matches("(wm_|unsynced_?|synced_?)?lyrics(_.*)?|uslt"))
            .map(Map.Entry::getValue)
            .distinct()
            .collect(Collectors.joining("\n")),
        tags.getOrDefault("cuesheet", ""),
        isUnicode,
        hasCover,
        duration.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(duration) : 0,
        hasVideo
            ? ""
            : PLAYABLE.getOrDefault(container + " " + values.get(audio + "codec_name"), ""));
  }

  private static String unquote(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '\\' && i + 1 < value.length()) {
        char escaped = value.charAt(++i);
        text.append(escaped == 'n' ? '\n' : escaped == 'r' ? '\r' : escaped);
      } else if (c != '"') {
        text.append(c);
      }
    }
    return decode(text.toString().getBytes(ISO_8859_1));
  }

  /** Old tags do not declare their encoding, so this tries UTF-8 and falls back to Latin-1. */
  static String decode(byte[] text) {
    String decoded = new String(text, UTF_8);
    return decoded.contains("\uFFFD") ? new String(text, ISO_8859_1) : decoded;
  }
}
