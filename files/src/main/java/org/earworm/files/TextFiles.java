package org.earworm.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.detect.AutoDetectReader;
import org.apache.tika.exception.TikaException;
import org.earworm.melody.BadInputException;

/** Turns the bytes of other people's files into text. Apache Tika tells their encoding. */
public final class TextFiles {
  /** Tika reads only the first few kilobytes, and these lines would tell it nothing. */
  private static final Pattern PLAIN_LINES =
      Pattern.compile(
          "(?<![^\\r\\n])[\\t\\x1A -~]*+(?:(?<=[ -~]{2})\\x00)?(?:[\\r\\n]++|\\z)|\\x00{3,}+");

  private static final int BLOCK_BYTES = 1 << 16;

  private TextFiles() {}

  /** Returns the encoding of a text, which is read as far as that takes. */
  public static Charset charsetOf(InputStream text) throws IOException {
    StringBuilder sample = new StringBuilder();
    while (sample.length() < BLOCK_BYTES) {
      byte[] block = text.readNBytes(BLOCK_BYTES);
      if (block.length == 0) {
        break;
      }
      sample.append(PLAIN_LINES.matcher(new String(block, ISO_8859_1)).replaceAll(""));
    }
    if (sample.isEmpty()) {
      return UTF_8;
    }
    try (var reader =
        new AutoDetectReader(new ByteArrayInputStream(sample.toString().getBytes(ISO_8859_1)))) {
      return reader.getCharset();
    } catch (TikaException e) {
      throw new BadInputException("This is not a text file. Save it as UTF-8 text.", e);
    }
  }

  public static Charset charsetOf(byte[] text) {
    try {
      return charsetOf(new ByteArrayInputStream(text));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Returns a decoder for the pieces of one text, in which each character stands for a byte. */
  public static UnaryOperator<String> decoderOf(Stream<String> pieces) {
    Charset charset = charsetOf(pieces.collect(Collectors.joining("\n")).getBytes(ISO_8859_1));
    return piece -> new String(piece.getBytes(ISO_8859_1), charset);
  }

  /**
   * Reads a text file.
   *
   * @throws BadInputException if the file is too large, or is not text
   */
  public static String read(Path file, int maxMegabytes) throws IOException {
    byte[] bytes = FileBytes.read(file, maxMegabytes);
    return ControlCharacters.removeFrom(
        ControlCharacters.requireText(new String(bytes, charsetOf(bytes))));
  }

  /** Decodes a text, and drops its control characters and byte-order marks. */
  public static String decode(byte[] text) {
    return ControlCharacters.removeFrom(new String(text, charsetOf(text)));
  }

  /**
   * Like {@link #decode(byte[])}, for a format that can declare its encoding. An editor that
   * converts a file to or from Unicode leaves the declaration as it was.
   *
   * @param declaration finds the encoding's name, as its first group
   */
  public static String decode(byte[] text, Pattern declaration) {
    Matcher declared =
        declaration.matcher(new String(text, 0, Math.min(text.length, BLOCK_BYTES), ISO_8859_1));
    String name =
        declared.find()
            ? declared.group(1).replaceFirst("(?i)^(iso-8859-1|latin1)$", "windows-1252")
            : "UTF-8";
    Charset found = charsetOf(text);
    boolean isUsed =
        !found.equals(UTF_8) && !name.matches("(?i)UTF.*|.*ASCII") && Charset.isSupported(name);
    return ControlCharacters.removeFrom(new String(text, isUsed ? Charset.forName(name) : found));
  }

  /** Returns the lines of a UTF-8 resource, without empty ones and comments that start with #. */
  public static List<String> resourceLines(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
