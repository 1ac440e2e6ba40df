package org.earworm.cli;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.text.TuneReadings;
import picocli.CommandLine;

/**
 * A query on the command line. People leave out quotation marks, so words that name no file are
 * joined to each other, or to the option before them.
 *
 * @param label the label of its parameter or option, or {@link #BARE_WORDS}
 */
record QueryArgument(String label, String text) {
  private static final String BARE_WORDS = "";
  private static final String FILE = "FILE";

  /** A name with an extension, or a path that is more than the slashes of typed notes. */
  private static final Pattern LIKE_A_FILE =
      Pattern.compile("(?s).*\\.(?=\\d?[a-z]|[A-Z]+\\d?$)\\w+|(?=.*[h-wH-Z]).*[/\\\\].*");

  /** Returns the queries in order, from the values that the parser has collected by label. */
  static List<QueryArgument> of(CommandLine.ParseResult parsed, Map<String, List<String>> values) {
    Map<String, Deque<String>> left = new HashMap<>();
    values.forEach((label, texts) -> left.put(label, new ArrayDeque<>(texts)));
    List<QueryArgument> arguments = new ArrayList<>();
    boolean mayContinue = false;
    for (var matched : parsed.matchedArgs()) {
      String text = left.getOrDefault(matched.paramLabel(), new ArrayDeque<>()).poll();
      boolean isBare = text != null && matched.paramLabel().equals(FILE) && !isFile(text);
      if (isBare && mayContinue) {
        QueryArgument before = arguments.remove(arguments.size() - 1);
        arguments.add(new QueryArgument(before.label, before.text + " " + text));
      } else if (text != null) {
        arguments.add(new QueryArgument(isBare ? BARE_WORDS : matched.paramLabel(), text));
      }
      mayContinue = isBare || (text != null && !matched.paramLabel().equals(FILE));
    }
    return arguments;
  }

  private static boolean isFile(String text) {
    return text.isEmpty() || LIKE_A_FILE.matcher(text).matches() || new File(text).exists();
  }

  /**
   * Reads words that came without an option as notes.
   *
   * @throws BadInputException that says what to type, if they are none
   */
  static SearchQuery guessQuery(String text) {
    try {
      TuneReadings.of(text);
    } catch (BadInputException notNotes) {
      String option = text.matches("(?i)\\*?[UDR ?]{5,}") ? "--parsons" : "--text";
      throw new BadInputException(
          "There is no such file, and these are not notes. Try: earworm search "
              + option
              + " '"
              + text.replace("'", "'\\''")
              + "'",
          notNotes);
    }
    return SearchQuery.notes(text);
  }
}
