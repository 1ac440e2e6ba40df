package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** How common English words are in songs. {@code bench/run fit-words} writes the table. */
final class EnglishWords {
  private static final int MAX_WORD_LETTERS = 20;
  private static final int MAX_RUN_LETTERS = 80;
  private static final int NAME_NATS = 15;

  /**
   * A run of letters that costs more than this for each, as words, is likelier a name or a code.
   */
  private static final double MAX_NATS_PER_LETTER = 2.35;

  /** Each word's negative log-probability. */
  private static final Map<String, Integer> NATS = read();

  /** The runs of three letters that several words have. A space stands for either end of a word. */
  private static final class Trigrams {
    private static final int MIN_WORDS = 10;

    static final Set<String> FAMILIAR =
        NATS.keySet().stream()
            .flatMap(Trigrams::of)
            .collect(Collectors.groupingBy(trigram -> trigram, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(count -> count.getValue() >= MIN_WORDS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());

    static Stream<String> of(String word) {
      String spaced = " " + word + " ";
      return IntStream.range(0, word.length()).mapToObj(from -> spaced.substring(from, from + 3));
    }
  }

  private EnglishWords() {}

  /** Returns the share of a run's letter triples that are familiar, as most of a name's are. */
  static double familiarShare(String letters) {
    return Trigrams.of(letters).filter(Trigrams.FAMILIAR::contains).count()
        / (double) letters.length();
  }

  /** Returns whether a word in lower case is English. */
  static boolean contains(String word) {
    return NATS.containsKey(word);
  }

  /** Returns whether a word is more common than names are. */
  static boolean isCommon(String word) {
    return NATS.getOrDefault(word, NAME_NATS) < NAME_NATS;
  }

  /** Splits letters in lower case into their likeliest words; none if they are not likely words. */
  static List<String> split(String letters) {
    if (letters.length() > MAX_RUN_LETTERS) {
      return List.of();
    }
    double[] best = new double[letters.length() + 1];
    int[] wordStart = new int[best.length];
    for (int end = 1; end < best.length; end++) {
      best[end] = Double.POSITIVE_INFINITY;
      for (int start = Math.max(0, end - MAX_WORD_LETTERS); start < end; start++) {
        Integer nats = NATS.get(letters.substring(start, end));
        if (nats != null && best[start] + nats < best[end]) {
          best[end] = best[start] + nats;
          wordStart[end] = start;
        }
      }
    }
    Deque<String> words = new ArrayDeque<>();
    boolean isLikely = best[letters.length()] <= MAX_NATS_PER_LETTER * letters.length();
    for (int end = letters.length(); isLikely && end > 0; end = wordStart[end]) {
      words.addFirst(letters.substring(wordStart[end], end));
    }
    return List.copyOf(words);
  }

  /** Each line of the table has a cost, and then the words that cost that much. */
  private static Map<String, Integer> read() {
    Map<String, Integer> table = new HashMap<>(1 << 17);
    try (InputStream in =
        new GZIPInputStream(
            Objects.requireNonNull(EnglishWords.class.getResourceAsStream("words.txt.gz")))) {
      for (String line :
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(text -> !text.startsWith("#"))
              .toList()) {
        List<String> cells = List.of(line.split(" ", -1));
        Integer nats = Integer.valueOf(cells.get(0));
        cells.subList(1, cells.size()).forEach(word -> table.put(word, nats));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table;
  }
}
