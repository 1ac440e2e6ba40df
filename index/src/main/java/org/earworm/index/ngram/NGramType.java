package org.earworm.index.ngram;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.Step;

/**
 * The types of melodic n-gram. Each has a Lucene field, whose text encodes a melody as one symbol
 * per step between notes.
 */
public enum NGramType {
  /** Intervals with their duration ratios. */
  STEPS(4),
  /** Intervals alone, for when the rhythm is wrong or unknown. */
  INTERVALS(5),
  /** Parsons code. */
  CONTOUR(8),
  /** Duration ratios alone. */
  RHYTHM(7);

  private final int length;

  NGramType(int length) {
    this.length = length;
  }

  /** Returns n, the number of symbols in one n-gram. */
  public int length() {
    return length;
  }

  public String field() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the alphabet of this type. */
  public String symbols() {
    int widest = StepAlphabet.MAX_SEMITONES;
    return switch (this) {
      case STEPS ->
          range(
              StepAlphabet.step(-widest, 0),
              StepAlphabet.step(widest, StepAlphabet.COARSE_RATIOS.size()));
      case INTERVALS -> range(StepAlphabet.interval(-widest), StepAlphabet.interval(widest));
      case CONTOUR ->
          ""
              + ParsonsDirection.UP.letter()
              + ParsonsDirection.DOWN.letter()
              + ParsonsDirection.REPEAT.letter();
      case RHYTHM ->
          range(StepAlphabet.ratio(0), StepAlphabet.ratio(StepAlphabet.FINE_RATIOS.size()));
    };
  }

  private static String range(char first, char last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** Encodes a melody as the text of this type's field. */
  public String encode(Melody melody) {
    StringBuilder text = new StringBuilder();
    if (this == CONTOUR) {
      ParsonsDirection.of(melody).forEach(step -> text.append(step.letter()));
    } else {
      Step.of(melody).forEach(step -> text.append(symbolOf(step)));
    }
    return text.toString();
  }

  /** Returns every n-gram of a melody in order, including repeats. */
  public Stream<String> ngrams(Melody melody) {
    String text = encode(melody);
    return IntStream.rangeClosed(length, text.length())
        .mapToObj(end -> text.substring(end - length, end));
  }

  private char symbolOf(Step step) {
    int semitones = (int) Math.round(step.semitones());
    return switch (this) {
      case INTERVALS -> StepAlphabet.interval(semitones);
      case RHYTHM ->
          StepAlphabet.ratio(StepAlphabet.level(step.doublings(), StepAlphabet.FINE_RATIOS));
      default ->
          StepAlphabet.step(
              semitones, StepAlphabet.level(step.doublings(), StepAlphabet.COARSE_RATIOS));
    };
  }

  /** Returns an analyzer that tokenises each field's text into n-grams. */
  public static Analyzer analyzer() {
    return new Analyzer(Analyzer.PER_FIELD_REUSE_STRATEGY) {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        int length = valueOf(field.toUpperCase(Locale.ROOT)).length;
        return new TokenStreamComponents(new StepNGramTokenizer(length));
      }
    };
  }
}
