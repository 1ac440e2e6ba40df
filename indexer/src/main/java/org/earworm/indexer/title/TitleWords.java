package org.earworm.indexer.title;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.earworm.symbolic.text.TextNormalizer;

/** Puts spaces into file names, and judges whether a text is made of words. */
final class TitleWords {
  private static final Pattern HUMP =
      Pattern.compile(
          "(?<=\\p{Ll})(?<!Mc|Mac)(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\d)(?=\\p{Lu}\\p{Ll})");
  private static final Pattern NUMBER_AFTER_WORD = Pattern.compile("(?<=\\p{Ll}{2})(?=\\d)");
  private static final Pattern RUN =
      Pattern.compile("(?<![\\p{L}'])([A-Za-z][a-z']{4,}+|[A-Z']{6,}+)(?!\\p{L})");
  private static final Pattern CATALOGUE_NUMBER =
      Pattern.compile("(?i)(bwv|kv|rv|hwv|woo)(\\d+[a-z]?)");
  private static final Pattern LETTERS = Pattern.compile("[a-z]+|[^a-z\\d]+");

  /** From Thai on come the scripts in which one character may be a word. */
  private static final char FIRST_UNSPACED = 0xE00;

  private TitleWords() {}

  /** Splits "SlowFerry2" and "slow-river-ferry" into words. A name with spaces is left alone. */
  static String splitHumps(String name) {
    if (name.contains(" ")) {
      return name;
    }
    String spaced =
        name.matches("[\\p{Ll}\\d']+(-[\\p{Ll}\\d']+){2,}+|[\\p{L}']{2,}+(\\.[\\p{L}']{2,}+){2,}+")
            ? name.replaceAll("[-.]", " ")
            : name;
    String humps = HUMP.matcher(spaced).replaceAll(" ");
    return humps.equals(spaced) ? spaced : NUMBER_AFTER_WORD.matcher(humps).replaceAll(" ");
  }

  /** Like {@link #splitHumps}, but also splits "slowferry", and "bwv781". */
  static String splitRuns(String name) {
    Matcher catalogue = CATALOGUE_NUMBER.matcher(name);
    if (catalogue.matches()) {
      return catalogue.group(1).toUpperCase(Locale.ROOT) + " " + catalogue.group(2);
    }
    String humps = splitHumps(name);
    boolean isSquashed =
        humps.equals(name) && (!name.contains(" ") || name.equals(name.toLowerCase(Locale.ROOT)));
    String split = isSquashed ? RUN.matcher(name).replaceAll(run -> splitRun(run.group())) : name;
    return split.equals(name)
        ? humps
        : NUMBER_AFTER_WORD.matcher(split).replaceAll(" ").replaceAll("(?<=\\d)(?=\\p{Lu})", " ");
  }

  private static String splitRun(String run) {
    String letters = TextNormalizer.joined(run);
    // A capitalised word of no more than eight letters may well be a name.
    boolean isName = run.matches("[A-Z][a-z]{1,7}");
    List<String> words =
        isName
                || EnglishWords.contains(letters)
                || EnglishWords.contains(letters.replaceFirst("s$", ""))
            ? List.of()
            : EnglishWords.split(letters);
    return words.isEmpty() || words.get(words.size() - 1).matches("an?|i[ns]?|o[fr]|to|a[st]|he")
        ? run
        : words.stream()
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining(" "));
  }

  /** Returns whether a text is up to three capitalised words, not all of them common ones. */
  static boolean isLikeAName(String text) {
    List<String> words = TextNormalizer.of(text);
    return text.matches("(\\p{Lu}[\\p{L}.]* (de[l ]* |v[ao]n )?){0,2}\\p{Lu}\\p{Ll}+")
        && !words.stream()
            .allMatch(words.size() == 1 ? EnglishWords::contains : EnglishWords::isCommon);
  }

  /** Returns whether a text is a few letters and signs, typed for a program that demands a name. */
  static boolean isLikeKeystrokes(String text) {
    return text.matches("[\\p{Ll}\\p{Punct} ]{1,12}")
        && text.chars().anyMatch(letter -> letter >= 'a' && letter <= 'z')
        && TextNormalizer.of(text).stream()
            .noneMatch(word -> word.length() > 3 && EnglishWords.contains(word));
  }

  /** Returns the share of a text's letters that are in words of any language, from 0 to 1. */
  static double wordShare(String text) {
    List<String> runs =
        TextNormalizer.of(text).stream()
            .flatMap(word -> LETTERS.matcher(word).results())
            .map(MatchResult::group)
            .toList();
    int letters = runs.stream().mapToInt(String::length).sum();
    return letters == 0
        ? 0
        : runs.stream().mapToDouble(run -> run.length() * wordLikeness(run)).sum() / letters;
  }

  private static double wordLikeness(String run) {
    if (run.charAt(0) > 'z') {
      return run.length() > 1 || run.charAt(0) >= FIRST_UNSPACED ? 1 : 0.5;
    } else if (EnglishWords.contains(run) || run.matches("[ivx]+")) {
      return 1;
    }
    double likeness = 2 * EnglishWords.familiarShare(run) - 1;
    return run.matches("[^aeiouy]+") ? 0 : 0.9 * Math.max(0, Math.min(1, likeness));
  }

  /**
   * Returns the share of a file name's letters that a title explains, from 0 to 1. "hollyivy" and
   * "eternalflm" are made of the starts of their titles' words, less some letters.
   */
  static double abbreviatedShare(String name, String title) {
    String letters = TextNormalizer.joined(name).replaceAll("\\d", "");
    List<String> words = TextNormalizer.of(splitHumps(title));
    int[] covered = new int[letters.length() + 1];
    for (int from = 0; from < letters.length(); from++) {
      covered[from + 1] = Math.max(covered[from + 1], covered[from]);
      for (int first = 0; first < words.size(); first++) {
        int length =
            words.get(first).charAt(0) == letters.charAt(from)
                ? matchLength(letters.substring(from), words.subList(first, words.size()))
                : 0;
        for (int end = from + Math.min(3, letters.length()); end <= from + length; end++) {
          covered[end] = Math.max(covered[end], covered[from] + end - from);
        }
      }
    }
    return letters.isEmpty() ? 0 : covered[letters.length()] / (double) letters.length();
  }

  /** Returns how many letters are the start of the words, or four or more of the first word's. */
  private static int matchLength(String letters, List<String> words) {
    String joined = String.join("", words);
    int prefix = 0;
    while (prefix < Math.min(letters.length(), joined.length())
        && letters.charAt(prefix) == joined.charAt(prefix)) {
      prefix++;
    }
    int scattered = 0;
    for (int i = 0; i < words.get(0).length() && scattered < letters.length(); i++) {
      scattered += words.get(0).charAt(i) == letters.charAt(scattered) ? 1 : 0;
    }
    return Math.max(prefix, scattered >= 4 ? scattered : 0);
  }
}
