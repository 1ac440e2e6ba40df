package org.earworm.indexer.gram;

import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Step;

/** The kinds of n-gram. Each is a Lucene field, whose text is a melody spelt a symbol a step. */
public enum Gram {
  /** Intervals with their duration ratios. */
  STEPS(3),
  /** The same, with repeated pitches taken as one note. */
  MOVES(3),
  /** Intervals alone, for when the rhythm is wrong or unknown. */
  INTERVALS(4),
  /** Parsons code. */
  CONTOUR(6),
  /** Duration ratios alone. */
  RHYTHM(5);

  private final int length;

  Gram(int length) {
    this.length = length;
  }

  /** The symbols in one gram. */
  public int length() {
    return length;
  }

  public String field() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The notes of a melody that this kind is made of. */
  public Melody notes(Melody melody) {
    return this == MOVES ? Step.withoutRepeats(melody) : melody;
  }

  /** The field's text for a melody. */
  public String spell(Melody melody) {
    StringBuilder text = new StringBuilder();
    if (this == CONTOUR) {
      Direction.of(melody).forEach(step -> text.append(step.letter()));
    } else {
      Step.of(notes(melody)).forEach(step -> text.append(symbol(step)));
    }
    return text.toString();
  }

  private char symbol(Step step) {
    int semitones = (int) Math.round(step.semitones());
    return switch (this) {
      case INTERVALS -> Alphabet.interval(semitones);
      case RHYTHM -> Alphabet.ratio(Alphabet.level(step.doublings(), Alphabet.FINE_RATIOS));
      default -> Alphabet.step(semitones, Alphabet.level(step.doublings(), Alphabet.COARSE_RATIOS));
    };
  }

  /** Cuts each field's text into its grams. */
  public static Analyzer analyzer() {
    return new Analyzer(Analyzer.PER_FIELD_REUSE_STRATEGY) {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        int length = valueOf(field.toUpperCase(Locale.ROOT)).length;
        return new TokenStreamComponents(new GramTokenizer(length));
      }
    };
  }
}
