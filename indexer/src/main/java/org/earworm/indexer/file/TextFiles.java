package org.earworm.indexer.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earworm.melody.BadInputException;

/** Reads text as editors and spreadsheets save it. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The text of a file in UTF-8 or UTF-16, or failing those in Windows-1252.
   *
   * @throws BadInputException if the file is too large or is not text
   */
  public static String read(Path file, int maxMegabytes) throws IOException {
    FileErrors.requireFile(file);
    if (Files.size(file) > (long) maxMegabytes << 20) {
      throw new BadInputException("The file is larger than " + maxMegabytes + " MB. Split it.");
    }
    String text = decode(Files.readAllBytes(file));
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException("This is not a text file. Save it as UTF-8 text.");
    }
    return text.replaceAll("\\x{FEFF}|\\x1A\\z", "");
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      if (new String(bytes, StandardCharsets.UTF_8)
          .chars()
          .anyMatch(letter -> letter > 0x7F && letter != 0xFFFD)) {
        throw new BadInputException(
            "The file is partly UTF-8 and partly not. Save it again as UTF-8 text.", notUtf8);
      }
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
