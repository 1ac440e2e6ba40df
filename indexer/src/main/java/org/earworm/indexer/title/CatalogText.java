package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.IOSupplier;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.charset.CharsetDetector;
import org.earworm.symbolic.file.ControlCharacters;
import org.earworm.symbolic.file.TextFiles;
import org.earworm.symbolic.score.ParseWarnings;

/** Decodes a catalog line by line, so that a bad byte spoils no more than its own row. */
final class CatalogText {
  /** This much of the file shows whether it is text, and this much legacy text its encoding. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private CatalogText() {}

  /**
   * Passes the lines to a parser, without control characters. A byte that cannot be decoded becomes
   * U+FFFD.
   *
   * @throws BadInputException if the file is not text at all
   */
  static <T> T read(
      IOSupplier<InputStream> file, ParseWarnings warnings, Function<Iterator<String>, T> parser)
      throws IOException {
    byte[] start;
    try (InputStream in = file.get()) {
      start = in.readNBytes(SAMPLE_BYTES);
    }
    boolean isUtf16 = TextFiles.isUtf16(start);
    Charset charset = isUtf16 ? TextFiles.charset(start) : ISO_8859_1;
    String sample = new String(start, charset).replace("\0", "");
    if (sample.startsWith("PK\3\4") || ControlCharacters.indicateBinary(sample)) {
      throw new BadInputException("This is not a text file. Save it as UTF-8 text.");
    }
    UnaryOperator<String> decoder = isUtf16 ? line -> line : lineDecoder(file, warnings);
    try (BufferedReader in = open(file, charset)) {
      return parser.apply(
          in.lines()
              .map(line -> decoder.apply(ControlCharacters.removeFrom(line)).replace("\uFEFF", ""))
              .iterator());
    }
  }

  private static BufferedReader open(IOSupplier<InputStream> file, Charset charset)
      throws IOException {
    return new BufferedReader(new InputStreamReader(file.get(), charset));
  }

  /** Rows that were added with another program may be in another encoding than the rest. */
  private static UnaryOperator<String> lineDecoder(
      IOSupplier<InputStream> file, ParseWarnings warnings) throws IOException {
    StringBuilder legacy = new StringBuilder();
    long utf8Lead = 0;
    try (BufferedReader in = open(file, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.chars().allMatch(c -> c < 0x80)) {
          continue;
        }
        String bytes = ControlCharacters.removeFrom(line);
        boolean isUtf8 = CharsetDetector.isUtf8(bytes.getBytes(ISO_8859_1));
        utf8Lead += isUtf8 ? 1 : -1;
        if (!isUtf8 && legacy.length() < SAMPLE_BYTES) {
          legacy.append(bytes).append('\n');
        }
      }
    }
    if (legacy.isEmpty()) {
      return line -> decode(line, UTF_8);
    }
    Charset charset = CharsetDetector.ALONE.detect(legacy.toString().getBytes(ISO_8859_1));
    warnings.add(
        utf8Lead >= 0
            ? "Some rows are not in UTF-8, and were read as " + charset
            : "It is not in UTF-8, and was read as " + charset);
    boolean mayBeUtf8 = utf8Lead >= 0 || charset.equals(CharsetDetector.WINDOWS_1252);
    return line -> decode(line, mayBeUtf8 && isMostlyUtf8(line) ? UTF_8 : charset);
  }

  private static String decode(String bytes, Charset charset) {
    return new String(bytes.getBytes(ISO_8859_1), charset);
  }

  private static boolean isMostlyUtf8(String line) {
    String text = decode(line, UTF_8);
    return 2 * text.chars().filter(c -> c == '\uFFFD').count()
        <= text.chars().filter(c -> c >= 0x80).count();
  }
}
