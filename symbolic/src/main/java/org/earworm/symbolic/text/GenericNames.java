package org.earworm.symbolic.text;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.earworm.files.TextFiles;

/**
 * Recognises texts that name no song: editors' placeholders, and the names of instruments and
 * tracks. A text is generic only if all of its words are, so "The Piano Mover" is not.
 */
public final class GenericNames {
  /** The sections of {@code generic-names.txt}. */
  private enum WordKind {
    PLACEHOLDER,
    FILLER,
    PART
  }

  private static final int MAX_WORDS = 12;
  private static final int MAX_PHRASE_WORDS = 6;
  private static final Pattern DIGITS_OR_HUMP = Pattern.compile("\\d+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Map<List<String>, WordKind> PHRASES = readPhrases();

  private GenericNames() {}

  /** Returns whether a text is what a program writes for a missing name, as "Untitled score". */
  public static boolean isPlaceholder(String text) {
    List<String> words = words(text);
    return !words.isEmpty()
        && consistsOf(words, EnumSet.of(WordKind.PLACEHOLDER, WordKind.FILLER))
        && !consistsOf(words, EnumSet.of(WordKind.FILLER));
  }

  /**
   * Returns whether a text is a placeholder, has no letters, or names an instrument, a voice or a
   * track. "Words" may be a real title tag, but as the name of a track it is no title.
   */
  public static boolean isPartName(String text) {
    return consistsOf(words(text), EnumSet.allOf(WordKind.class));
  }

  /** Returns the share of a text's words that names of parts are made of, everyday ones aside. */
  public static double partWordShare(String text) {
    return words(text).stream()
        .filter(word -> !word.matches("[a-z]|i+|and|all|in|on|off|out|my|new|end|set|song|time"))
        .mapToInt(word -> PHRASES.containsKey(List.of(word)) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static List<String> words(String text) {
    return TextNormalizer.of(DIGITS_OR_HUMP.matcher(text).replaceAll(" "));
  }

  private static boolean consistsOf(List<String> words, Set<WordKind> kinds) {
    if (words.size() > MAX_WORDS) {
      return false;
    }
    BitSet phraseEnds = new BitSet();
    phraseEnds.set(0);
    for (int from = 0; from >= 0; from = phraseEnds.nextSetBit(from + 1)) {
      for (int to = from + 1; to <= Math.min(words.size(), from + MAX_PHRASE_WORDS); to++) {
        if (kinds.contains(PHRASES.get(words.subList(from, to)))) {
          phraseEnds.set(to);
        }
      }
    }
    return phraseEnds.get(words.size());
  }

  private static Map<List<String>, WordKind> readPhrases() {
    Map<List<String>, WordKind> phrases = new HashMap<>();
    WordKind kind = WordKind.PLACEHOLDER;
    for (String line : TextFiles.resourceLines(GenericNames.class, "generic-names.txt")) {
      if (line.startsWith("[")) {
        kind = WordKind.valueOf(line.substring(1, line.length() - 1));
      } else {
        for (String phrase : line.split(",", -1)) {
          phrases.putIfAbsent(words(phrase), kind);
        }
      }
    }
    return phrases;
  }
}
