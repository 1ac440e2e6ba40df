package org.earworm.files;

import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;

/** The NULs and other control characters that a crash, a transfer or an editor leaves in text. */
public final class ControlCharacters {
  private static final Pattern RUN = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F\\x7F]++");

  /** Every binary format that we read has at least this many of them in its header. */
  private static final int MIN_IN_HEADER = 4;

  private static final int HEADER_LENGTH = 32;

  /** Compressed data has a run of them in about every tenth place. */
  private static final double MAX_RUN_SHARE = 0.02;

  private ControlCharacters() {}

  /** Drops them and byte-order marks, but for tabs and line ends. A page break becomes a space. */
  public static String removeFrom(String text) {
    return RUN.matcher(text)
        .replaceAll("")
        .replace("\uFEFF", "")
        .replace('\f', ' ')
        .replace('\013', ' ');
  }

  /** Returns the start of a file, or throws {@link BadInputException} if it is not text. */
  public static String requireText(String start) {
    if (start.startsWith("PK\3\4") || indicateBinary(start.replace("\0", ""))) {
      throw new BadInputException("This is not a text file. Save it as UTF-8 text.");
    }
    return start;
  }

  /** Returns whether the start of a file has too many of them to be damaged text. */
  public static boolean indicateBinary(String start) {
    String text = start.trim();
    String header = text.substring(0, Math.min(HEADER_LENGTH, text.length()));
    return header.length() - removeFrom(header).length() >= MIN_IN_HEADER
        || RUN.matcher(text).results().count() > 2 + MAX_RUN_SHARE * text.length();
  }
}
