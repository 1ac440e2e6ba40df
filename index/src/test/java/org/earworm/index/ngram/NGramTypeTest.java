package org.earworm.index.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the tokens that each n-gram type produces. */
class NGramTypeTest {
  private static List<String> tokens(NGramType type, String notes) throws IOException {
    List<String> tokens = new ArrayList<>();
    try (Analyzer analyzer = NGramType.analyzer();
        TokenStream stream =
            analyzer.tokenStream(type.field(), type.encode(NoteNames.parse(notes)))) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        tokens.add(term.getBytesRef().utf8ToString());
      }
      stream.end();
    }
    return tokens;
  }

  /** These tokens are part of index format 1. */
  @ParameterizedTest
  @CsvSource({
    "STEPS,UjU[ jU[V U[VN [VNU VNUO",
    "INTERVALS,mtmom tmomk momkm omkmk",
    "CONTOUR,RURURDRD",
    "RHYTHM,2222312 2223122"
  })
  void givesTheSameNGramsInAnyKeyAndTempo(NGramType type, String ngrams) throws IOException {
    assertThat(tokens(type, "C4 C4 G4 G4 A4 A4:2 G4 G4 F4"))
        .isEqualTo(List.of(ngrams.split(" ", -1)));
    assertThat(tokens(type, "F2:3 F2:3 C3:3 C3:3 D3:3 D3:6 C3:3 C3:3 Bb2:3"))
        .isEqualTo(List.of(ngrams.split(" ", -1)));
  }

  @Test
  void skipsNGramsDeepInsideARepeat() throws IOException {
    String verse = "C4 E4 D4 G4 F4 A4 G4 C5 B4 G4 A4 F4 D4 E4 C4 G3 B3 D4 F#4 A3 ";

    List<String> once = tokens(NGramType.INTERVALS, verse);
    List<String> thrice = tokens(NGramType.INTERVALS, verse.repeat(3));

    // The repeat is detected 6 n-grams into the second verse, and the last 6 lack context.
    assertThat(thrice).startsWith(once.toArray(String[]::new)).hasSize(20 + 6 + 6);
  }
}
