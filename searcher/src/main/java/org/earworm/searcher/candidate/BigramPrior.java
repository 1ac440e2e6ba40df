package org.earworm.searcher.candidate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.ngram.NGramType;
import org.earworm.melody.Melody;

/**
 * A bigram model of the n-gram symbols in songs. {@code bench/run fit-bigram-prior} counts the
 * bigrams in the folk tunes that docs/internals/benchmarks.md credits.
 */
public final class BigramPrior {
  /** The context of an n-gram's first symbol. */
  static final char NO_CONTEXT = '*';

  /**
   * The exponent that flattens the counts. Flattening retrieves more real hums and suits other
   * musical styles better.
   */
  private static final double FLATTENING_EXPONENT = 0.7;

  private static final Map<NGramType, BigramPrior> FITTED = read();

  private final double[][] probabilities = new double[Byte.MAX_VALUE][Byte.MAX_VALUE];

  private BigramPrior() {}

  static BigramPrior of(NGramType type) {
    return Objects.requireNonNull(FITTED.get(type));
  }

  double probability(char previous, char symbol) {
    return probabilities[previous][symbol];
  }

  /**
   * Counts the bigrams in songs, and returns the rows of {@code bigram-prior.tsv}: an n-gram type,
   * a symbol, and how often each symbol follows it.
   */
  public static List<String> count(List<Melody> songs) {
    List<String> rows = new ArrayList<>();
    for (NGramType type : NGramType.values()) {
      int[][] counts = new int[Byte.MAX_VALUE][Byte.MAX_VALUE];
      for (Melody song : songs) {
        String encoded = type.encode(song);
        for (int i = 1; i < encoded.length(); i++) {
          counts[encoded.charAt(i - 1)][encoded.charAt(i)]++;
          counts[NO_CONTEXT][encoded.charAt(i)]++;
        }
      }
      for (char previous : (NO_CONTEXT + type.symbols()).toCharArray()) {
        rows.add(
            type.symbols()
                .chars()
                .mapToObj(symbol -> String.valueOf(counts[previous][symbol]))
                .collect(Collectors.joining("\t", type + "\t" + previous + "\t", "")));
      }
    }
    return rows;
  }

  private static Map<NGramType, BigramPrior> read() {
    Map<NGramType, BigramPrior> priors = new EnumMap<>(NGramType.class);
    try (InputStream file =
        Objects.requireNonNull(BigramPrior.class.getResourceAsStream("bigram-prior.tsv"))) {
      for (String row : new String(file.readAllBytes(), UTF_8).lines().toList()) {
        String[] cells = row.split("\t", -1);
        NGramType type = NGramType.valueOf(cells[0]);
        double[] weights =
            Stream.of(cells)
                .skip(2)
                .mapToDouble(count -> Math.pow(1 + Double.parseDouble(count), FLATTENING_EXPONENT))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double[] nextProbabilities =
            priors.computeIfAbsent(type, unused -> new BigramPrior())
                .probabilities[cells[1].charAt(0)];
        String symbols = type.symbols();
        for (int i = 0; i < weights.length; i++) {
          nextProbabilities[symbols.charAt(i)] = weights[i] / sum;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return priors;
  }
}
