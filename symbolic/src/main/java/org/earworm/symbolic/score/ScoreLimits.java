package org.earworm.symbolic.score;

import java.util.Locale;
import org.earworm.melody.BadInputException;

/** Size limits that reject files far larger than any real song. */
public final class ScoreLimits {
  /** The maximum number of notes in one song, after repeats are expanded. */
  public static final int MAX_NOTES = 1_000_000;

  /** The maximum number of songs in one file that is not an archive. */
  public static final int MAX_SONGS = 100_000;

  private static final int MAX_MEASURES = 100_000;
  private static final int MAX_LINES = 2_000_000;

  private static final String ADVICE = "Split it, or save the melody by itself.";

  private ScoreLimits() {}

  /** Returns whether an exception was created by {@link #exceeded}. */
  public static boolean isLimitError(BadInputException error) {
    return String.valueOf(error.getMessage()).endsWith(ADVICE);
  }

  /** Returns the error for a file over a limit. {@code unit} is a plural such as "notes". */
  public static BadInputException exceeded(long limit, String unit) {
    return new BadInputException(
        String.format(Locale.ROOT, "The file has over %,d %s. %s", limit, unit, ADVICE));
  }

  /** Rejects a song with too many measures as written, before its repeats are expanded. */
  public static void requireMeasureCount(long count) {
    if (count > MAX_MEASURES) {
      throw exceeded(MAX_MEASURES, "measures");
    }
  }

  /** Rejects a text file with too many lines, before they are all held in memory. */
  public static void requireLineCount(String text) {
    if (text.lines().skip(MAX_LINES).findAny().isPresent()) {
      throw exceeded(MAX_LINES, "lines");
    }
  }
}
