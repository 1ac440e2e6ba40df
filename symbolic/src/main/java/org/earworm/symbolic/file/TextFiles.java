package org.earworm.symbolic.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.charset.CharsetDetector;

/** Reads text files in the encodings that editors and spreadsheets use. */
public final class TextFiles {
  private static final Pattern UTF8_ACCENT =
      Pattern.compile("[\\xC2-\\xC5][\\x80-\\xBF]|\\xE2\\x80[\\x80-\\xBF]");

  private static final Pattern NON_ASCII = Pattern.compile("[\\x80-\\xFF]+");

  private static final Pattern UTF16_START =
      Pattern.compile("\\xFF\\xFE|\\xFE\\xFF|(\\x00[^\\x00]){2}|([^\\x00]\\x00){2}");

  private TextFiles() {}

  /**
   * Reads a file and decodes it with {@link #decode(byte[])}.
   *
   * @throws BadInputException if the file is too large, is not text, or mixes encodings
   */
  public static String read(Path file, int maxMegabytes) throws IOException {
    return decode(FileBytes.read(file, maxMegabytes));
  }

  /**
   * Decodes UTF-8 or UTF-16, or else the most likely legacy encoding.
   *
   * @throws BadInputException if the bytes are not text, or mix encodings
   */
  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    boolean mixed =
        charset.equals(CharsetDetector.WINDOWS_1252)
            ? UTF8_ACCENT.matcher(new String(bytes, ISO_8859_1)).find()
            : charset.equals(UTF_8) && !CharsetDetector.isUtf8(bytes);
    if (mixed) {
      throw new BadInputException(
          "The file is partly UTF-8 and partly not. Save it again as UTF-8 text.");
    }
    String text = decode(bytes, charset);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException("This is not a text file. Save it as UTF-8 text.");
    }
    return text;
  }

  /** Like {@link #decodeMixed(byte[], CharsetDetector)}, for a file without neighbours. */
  public static String decodeMixed(byte[] bytes) {
    return decodeMixed(bytes, CharsetDetector.ALONE);
  }

  /**
   * Like {@link #decode(byte[])}, but accepts a mix of UTF-8 and a code page, as in concatenated
   * files, drops control characters, and rejects nothing.
   */
  public static String decodeMixed(byte[] bytes, CharsetDetector detector) {
    Charset charset = charset(bytes, detector);
    if (charset.newEncoder().maxBytesPerChar() > 1) {
      return ControlCharacters.removeFrom(decode(bytes, charset));
    }
    String text =
        NON_ASCII
            .matcher(new String(bytes, ISO_8859_1))
            .replaceAll(
                run -> {
                  byte[] letters = run.group().getBytes(ISO_8859_1);
                  boolean isUtf8 =
                      CharsetDetector.isUtf8(letters)
                          && (charset.equals(CharsetDetector.WINDOWS_1252) || letters.length > 4);
                  return Matcher.quoteReplacement(new String(letters, isUtf8 ? UTF_8 : charset));
                });
    return ControlCharacters.removeFrom(decode(text.getBytes(UTF_8), UTF_8));
  }

  /**
   * Returns the legacy encoding that a file declares, unless its bytes are valid UTF-8. Editors
   * that convert a file leave its declaration unchanged.
   */
  public static Optional<Charset> declared(String name, byte[] file) {
    return Optional.of(name)
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(
            charset -> !charset.name().matches("UTF.*|US-ASCII") && !CharsetDetector.isUtf8(file))
        .map(charset -> charset.equals(ISO_8859_1) ? CharsetDetector.WINDOWS_1252 : charset);
  }

  /** Decodes text, and drops byte-order marks and a trailing DOS end-of-file mark. */
  public static String decode(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset).replace("\uFEFF", "");
    return text.endsWith("\032") ? text.substring(0, text.length() - 1) : text;
  }

  /**
   * Returns whether a file starts with the byte-order mark of UTF-16, or with two wide characters.
   * One alone may be a stray NUL.
   */
  public static boolean isUtf16(byte[] bytes) {
    return UTF16_START
        .matcher(new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1))
        .lookingAt();
  }

  public static Charset charset(byte[] bytes) {
    return charset(bytes, CharsetDetector.ALONE);
  }

  private static Charset charset(byte[] bytes, CharsetDetector detector) {
    if (isUtf16(bytes)) {
      return bytes[0] == 0 || bytes[0] == (byte) 0xFE
          ? StandardCharsets.UTF_16BE
          : StandardCharsets.UTF_16LE;
    }
    boolean hasByteOrderMark =
        bytes.length >= 3
            && bytes[0] == (byte) 0xEF
            && bytes[1] == (byte) 0xBB
            && bytes[2] == (byte) 0xBF;
    return hasByteOrderMark ? UTF_8 : detector.detect(bytes);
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
