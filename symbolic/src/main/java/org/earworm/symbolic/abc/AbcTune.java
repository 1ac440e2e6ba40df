package org.earworm.symbolic.abc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.ScoreLimits;

/**
 * One tune of an ABC file, not yet parsed.
 *
 * @param number the number in its {@code X:} line; a second tune numbered 3 becomes {@code 3.2}
 * @param lines the fields shared by the whole file, then the tune's own lines without comments
 * @param cutOff whether text that looks like music follows the empty line that ends the tune
 */
public record AbcTune(String number, List<String> lines, boolean cutOff) {
  private static final int MAX_SHARED_FIELDS = 20;

  private static final int MAX_TUNE_CHARACTERS = 1_000_000;
  private static final Pattern CHARSET =
      Pattern.compile("(?im)^\\h*+(?:%%|I:)\\h*+abc-charset\\h++(\\w[\\w-]{0,20})");
  private static final Pattern START = Pattern.compile("(?m)^\\h*X\\h?:");
  private static final Pattern KEY = Pattern.compile("(?m)^\\h*K:");
  private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*", Pattern.DOTALL);
  private static final Pattern SHARED_FIELD = Pattern.compile("[CLMOQRS]:|(I:|%%)propagate");
  static final Pattern MUSIC = Pattern.compile("[A-Ga-g][\\d/,' ]{0,9}\\|");

  /** Returns whether the text has an {@code X:} or {@code K:} field. */
  public static boolean appearsIn(String text) {
    return KEY.matcher(text).find() || START.matcher(text).find();
  }

  /** Returns whether the text has a key and then music, as prose with an {@code X:} does not. */
  public static boolean hasWholeTune(String text) {
    Matcher key = KEY.matcher(text);
    return key.find() && MUSIC.matcher(text).find(key.end());
  }

  /** Decodes a file, in the encoding that it declares if it does. */
  public static String decode(byte[] file) {
    return TextFiles.decode(file, CHARSET);
  }

  /**
   * Splits the text of a file into tunes.
   *
   * @throws BadInputException if the file has too many lines or tunes
   */
  public static List<AbcTune> split(String text) {
    ScoreLimits.requireLineCount(text);
    Iterator<String> lines =
        AbcTuneStarts.withNumbers(
                text.lines().map(line -> line.replace('\u00A0', ' ').strip()).toList())
            .iterator();
    List<AbcTune> tunes = new ArrayList<>();
    Map<String, Integer> numberCounts = new HashMap<>();
    List<String> shared = List.of();
    List<String> block = new ArrayList<>();
    String number = null;
    while (lines.hasNext()) {
      String line = lines.next();
      if (!AbcTuneStarts.isNumber(line)) {
        block.add(line);
        continue;
      }
      if (number == null) {
        shared =
            block.stream()
                .filter(headerLine -> SHARED_FIELD.matcher(headerLine).lookingAt())
                .limit(MAX_SHARED_FIELDS)
                .map(AbcTune::withoutComment)
                .toList();
      } else if (tunes.size() == ScoreLimits.MAX_SONGS) {
        throw ScoreLimits.exceeded(ScoreLimits.MAX_SONGS, "tunes");
      } else {
        int count = numberCounts.merge(number, 1, Integer::sum);
        tunes.add(of(count == 1 ? number : number + "." + count, shared, block));
      }
      number = line.replaceFirst("^X\\h?:\\h*0*(\\d{0,9}).*", "$1").replaceFirst("^$", "0");
      block = new ArrayList<>();
    }
    return tunes;
  }

  private static AbcTune of(String number, List<String> shared, List<String> block) {
    List<String> lines = new ArrayList<>(shared);
    // A tune's own field replaces the file's.
    lines.removeIf(
        field ->
            "CMORS".indexOf(field.charAt(0)) >= 0
                && block.stream()
                    .takeWhile(own -> !own.startsWith("K:"))
                    .anyMatch(own -> own.startsWith(field.substring(0, 2))));
    // Text that has been pasted from mail or a web page may have every other line empty.
    boolean doubleSpaced = !block.isEmpty() && block.get(0).isEmpty();
    boolean inBody = false;
    boolean inText = false;
    for (int i = 0; i < block.size(); i++) {
      String line = block.get(i);
      inText = line.startsWith("%%begin") || (inText && !line.startsWith("%%end"));
      if (line.isEmpty() && inBody && !inText && (!doubleSpaced || block.get(i - 1).isEmpty())) {
        block.stream().skip(i).filter(rest -> rest.startsWith("W:")).forEach(lines::add);
        return new AbcTune(
            number,
            lines,
            block.stream()
                .skip(i)
                .anyMatch(rest -> !rest.startsWith("%") && MUSIC.matcher(rest).find()));
      }
      String content = withoutComment(line);
      if (!content.isEmpty() && !inText) {
        lines.add(content);
        inBody |= !AbcReader.isField(content) && MUSIC.matcher(content).find();
      }
    }
    return new AbcTune(number, lines, false);
  }

  /**
   * Strips a line's comment, and rewrites a {@code %%} directive as the equivalent {@code I:}
   * field.
   */
  private static String withoutComment(String line) {
    return line.indexOf('%') < 0
        ? line
        : COMMENT
            .matcher(line.startsWith("%%") ? "I:" + line.substring(2) : line)
            .replaceFirst("")
            .strip();
  }

  /**
   * Parses the tune.
   *
   * @throws BadInputException if it exceeds a size limit
   */
  public Arrangement read() {
    if (lines.stream().mapToLong(String::length).sum() > MAX_TUNE_CHARACTERS) {
      throw ScoreLimits.exceeded(MAX_TUNE_CHARACTERS, "characters in one tune");
    }
    ParseWarnings warnings = new ParseWarnings();
    if (cutOff) {
      warnings.add("An empty line ends the tune, so the music after it was left out");
    }
    return new AbcReader(warnings).read(lines);
  }
}
